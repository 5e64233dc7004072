import { once } from "node:events";
import { createInterface } from "node:readline";
import { within } from "../chat/dispatch/within.ts";

/** Ends at Enter, Ctrl-C or Ctrl-D, or after `limit`. Without a terminal it does not wait. */
export async function awaitEnter(prompt: string, limit: number): Promise<void> {
  const { stdin: input, stdout: output } = process;
  if (!input.isTTY) return;
  const terminal = createInterface({ input, output, prompt, terminal: true });
  terminal.prompt();
  await within(limit, Promise.race(["line", "close"].map((event) => once(terminal, event))));
  terminal.close();
  output.write("\n");
}
