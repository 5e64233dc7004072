import { isRequired, spell } from "../declare/arguments.ts";
import type { Command } from "../declare/command.ts";

/** `/asm teardown DEPLOYMENT [--reason TEXT]`, with the command's own arguments. */
export function usageOf({ name, args }: Command): string {
  const parts = Object.entries(args).map(([flag, argument]) => {
    const spelled = isRequired(argument) ? spell(flag, argument) : `[${spell(flag, argument)}]`;
    return argument.form === "repeated" ? `${spelled}...` : spelled;
  });
  return ["/asm", name, ...parts].join(" ");
}

/** The name with its positional argument alone, for a short list. */
export function shortUsageOf(command: Command): string {
  const args = Object.entries(command.args).filter(([, { form }]) => form === "positional");
  return usageOf({ ...command, args: Object.fromEntries(args) }).replace("/asm ", "");
}
