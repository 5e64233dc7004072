import { nearest } from "../../text/suggest.ts";
import { type Command, commonFlagsOf } from "../declare/command.ts";
import { leadingLength, takesLength } from "./bare-values.ts";
import { flagName, isDashed, keyOf, nameToken, word } from "./line.ts";
import type { Token } from "./tokenize.ts";
import { FLAG_WORDS } from "./vocabulary.ts";

export type Flags = [name: string, value: Token[]][];

/** A flag that is near none of the command's is dropped with its value, which could be a password. */
export function dashedFlags(
  command: Command,
  tokens: readonly Token[],
): { loose: Token[]; flags: Flags } {
  const declared = { ...command.args, ...commonFlagsOf(command) };
  const queue = withDashesMended(tokens);
  const loose: Token[] = [];
  const flags: Flags = [];
  for (let token = queue.shift(); token; token = queue.shift()) {
    if (!isDashed(token)) {
      loose.push(token);
      continue;
    }
    const inline = /=(.*)/.exec(token.text)?.[1];
    const isValue = (each: Token, at: number): boolean =>
      !isDashed(each) || (at === 0 && !each.isFlag && flagName(token) === "sort");
    const end = queue.findIndex((each, at) => !isValue(each, at));
    const value = [
      ...(inline ? [nameToken(inline)] : []),
      ...queue.splice(0, end === -1 ? queue.length : end),
    ];
    // `deployments --failed`
    if (command.list?.knows(flagName(token)) && !Object.hasOwn(declared, flagName(token))) {
      loose.push(word(flagName(token)), ...value);
      continue;
    }
    const name = flagMeant(command, flagName(token), value);
    const form = name && declared[name]?.form;
    if (!name) {
      // `logs -f web1`
      if (!command.changes && !inline && !command.list && loose.length === 0)
        loose.push(...value.slice(-1));
    } else if (form === "toggle") {
      if (name === "dry-run" || !/^(false|no|0)$/i.test(inline ?? "")) flags.push([name, []]);
      loose.push(...value.slice(inline ? 1 : 0));
    } else {
      flags.push([name, form === "phrase" ? value : value.slice(0, 1)]);
      if (form === "option" && name !== "password") loose.push(...value.slice(1));
    }
  }
  return { loose, flags };
}

/** `web—dry-run` and `— at`. */
function withDashesMended(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token, at) => {
    if (token.isQuoted) return [token];
    if (/^[-—–]+$/.test(token.text)) return [];
    if (/^[-—–]+$/.test(tokens[at - 1]?.text ?? "") || /^dry-?run$/.test(keyOf(token)))
      return [word(`--${token.text}`)];
    const [, before, flag] = /^(\w.*?)(?:--|[—–])([a-z-]+)$/.exec(token.text) ?? [];
    return before ? [word(before), word(`--${flag}`)] : [token];
  });
}

function flagMeant(command: Command, typed: string, value: Token[]): string | undefined {
  const all = Object.entries({ ...command.args, ...commonFlagsOf(command) }).filter(
    ([, { form }]) => form !== "positional",
  );
  const names = all.map(([name]) => name);
  const exact = [typed, FLAG_WORDS.get(typed) ?? ""].find((each) => names.includes(each));
  // `extend web1 --for 2d`
  const byType = leadingLength(value) && all.find(([, flag]) => takesLength(flag))?.[0];
  return exact ?? byType ?? (typed.length > 2 ? nearest(typed, names, 1)[0] : undefined);
}
