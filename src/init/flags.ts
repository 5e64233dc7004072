import { z } from "zod";
import { INIT_FLAGS } from "../cli/init-flags.ts";

export type Flag = keyof typeof INIT_FLAGS;
/** The flags that take a value. */
export type Question = Exclude<Flag, "overwrite" | "pin">;

export interface Flags {
  overwrite: boolean;
  pin: boolean;
  answers: Partial<Record<Question, string>>;
}

const given = z
  .object({ overwrite: z.boolean().default(false), pin: z.boolean().default(true) })
  .catchall(z.string());

export function readFlags(options: unknown): Flags {
  const { overwrite, pin, ...answers } = given.parse(options);
  return { overwrite, pin, answers };
}

/** As it is typed: `--bot-token`. */
export function spelled(flag: Flag): string {
  return INIT_FLAGS[flag][0].replace(/ .*/, "");
}

/** The flags as `--help` lists them. */
export function described(flags: readonly Flag[]): string[] {
  return flags.map((flag) => `  ${INIT_FLAGS[flag][0].padEnd(33)}${INIT_FLAGS[flag][1]}`);
}
