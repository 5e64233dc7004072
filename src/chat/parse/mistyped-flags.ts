import { Refusal } from "../../text/refusal.ts";
import type { Token } from "./tokenize.ts";

const LONE_DASH = /^[-—–]+$/;

/**
 * A flag with a slip in its dashes would pass as part of a name or a reason, and the change would
 * go ahead without it: `--reason done -keep storage`, `--name web—dry-run`, `— at 18:00`.
 */
export function refuseMistypedFlags(names: readonly string[], tokens: readonly Token[]): void {
  for (const [index, { text, isFlag, isQuoted }] of tokens.entries()) {
    if (isQuoted) continue;
    const word = text.toLowerCase().replace(/dryrun$/, "dry-run");
    const isAfterDash = LONE_DASH.test(tokens[index - 1]?.text ?? "");
    const slips = (name: string): boolean =>
      new RegExp(`^-${name}(=|$)|.(--|[—–])${name}$`).test(word) ||
      (word === name && (isAfterDash || name === "dry-run"));
    const meant = isFlag && !text.includes("=") ? undefined : names.find(slips);
    if (!meant) continue;
    const advice = "Give it two dashes with a space before them, or put the text in quotes.";
    throw new Refusal("usage", `That looks like a mistyped \`--${meant}\`. ${advice}`);
  }
}
