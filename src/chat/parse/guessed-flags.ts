import { isRequired } from "../declare/arguments.ts";
import type { Command } from "../declare/command.ts";
import { bareValue, leadingLength, takesLength } from "./bare-values.ts";
import type { Flags } from "./dashed-flags.ts";
import { keyOf } from "./line.ts";
import { isCoined } from "./plain-speech.ts";
import { spokenFlag } from "./spoken-flags.ts";
import type { Token } from "./tokenize.ts";
import { ENDS, TIME_WORDS } from "./vocabulary.ts";

/** Takes out `keep storage`, `tomorrow 9am` and `2h`. The name, if it is wanted, comes before them. */
export function guessedFlags(
  command: Command,
  words: readonly Token[],
  dashed: Flags,
  needsName: boolean,
): { name: Token[]; left: Token[]; flags: Flags } {
  const name: Token[] = [];
  const left: Token[] = [];
  const flags: Flags = [];
  const [timeFlag] =
    Object.entries(command.args).find(([, each]) => each.placeholder === "TIME") ?? [];
  const [lengthFlag] =
    Object.entries(command.args).find(([, each]) => isRequired(each) && takesLength(each)) ?? [];
  /** Where the next plain word goes. */
  let into = left;
  for (let at = 0, token = words[0]; token; token = words[at]) {
    const ahead = words.slice(at);
    const given = new Set([...dashed, ...flags].map(([name]) => name));
    const isInReason = flags.at(-1)?.[0] === "reason";
    const isInTime = into !== left && flags.at(-1)?.[0] === timeFlag;
    const isFirst = needsName && name.length === 0;
    const value = isInReason || isInTime ? undefined : bareValue(command, ahead, given);
    const flag = isFirst || isInReason ? undefined : spokenFlag(command, ahead);
    const key = keyOf(token);
    const isTime = TIME_WORDS.test(key) || (key === "in" && !!leadingLength(ahead.slice(1)));
    if (value) {
      flags.push([value.name, value.tokens.slice(1)]);
      into = left;
    } else if (flag) {
      const own: Token[] = [];
      flags.push([flag.name, own]);
      into = flag.name === "dry-run" || command.args[flag.name]?.form === "toggle" ? left : own;
    } else if (isTime && !isFirst && into === left) {
      into = [token];
      if (timeFlag && key !== "later" && !ENDS.has(key)) flags.push([timeFlag, into]);
    } else if (
      lengthFlag &&
      !given.has(lengthFlag) &&
      !isFirst &&
      into === left &&
      /^\d+$/.test(key)
    ) {
      flags.push([lengthFlag, [token]]);
    } else if (
      isFirst ||
      (needsName &&
        into === left &&
        flags.length + left.length === 0 &&
        goesOn(command, name, token))
    ) {
      name.push(token);
    } else into.push(token);
    at += value?.length ?? flag?.length ?? 1;
  }
  return { name, left, flags };
}

/** "Two Servers" is one name, but in "web1 overnight" a host name is followed by speech. */
function goesOn(command: Command, name: readonly Token[], next: Token): boolean {
  const isWhole = name.length === 1 && (name[0]?.isQuoted || /\d$/.test(name[0]?.text ?? ""));
  return isCoined(command) || !isWhole || /\P{Ll}/u.test(next.text);
}
