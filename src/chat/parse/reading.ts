import type { Command } from "../declare/command.ts";
import { isNegation } from "./hesitation.ts";
import type { Line } from "./line.ts";
import type { Token } from "./tokenize.ts";
import { MOST_WORDS } from "./vocabulary.ts";

export interface Grammar {
  commands: readonly Command[];
  appliances: readonly string[];
}

/** One thing that a line may mean. */
export type Reading = (
  | ({ type: "run" } & Line)
  /** Shows whatever has one of these names. */
  | { type: "name"; names: string[]; flags: Token[] }
  /** Runs nothing. */
  | { type: "offer"; cause: string; lines: Line[] }
) & {
  /** If it is refused too, an earlier refusal says more. */
  isLongShot?: boolean;
};

export const run = ({ command, rest }: Line): Reading => ({ type: "run", command, rest });

const CAUSES = {
  hesitant: "That reads as a question or a no, so I changed nothing.",
  unquoted:
    "That reads as a question or a no, so I changed nothing. If it is a name, put it in quotes.",
  long: `I make sense of up to ${MOST_WORDS} words. A longer line must start with a command: see \`/asm help\`.`,
  jumbled: "I changed nothing. A change needs the command's own words first, then the exact name.",
  vote: "I changed nothing. Use the buttons on the request, or mention me with that word in its thread.",
  withdraw: "I changed nothing. To take a request back, use Withdraw on its card.",
  end: "I changed nothing. Give a length of time, such as 2h or 3d, in place of an end.",
  reply: "I did nothing: I take each message by itself. Use a button, or give the whole command.",
  unclear: "I changed nothing, because I could not be sure what all those words ask for.",
};

/** Someone who said no is offered nothing. */
export function offer(
  cause: keyof typeof CAUSES,
  words: readonly Token[],
  lines: Line[],
): Extract<Reading, { type: "offer" }> {
  return { type: "offer", cause: CAUSES[cause], lines: isNegation(words) ? [] : lines };
}
