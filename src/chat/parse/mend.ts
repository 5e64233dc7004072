import type { Refusal } from "../../text/refusal.ts";
import { nearest } from "../../text/suggest.ts";
import { type Argument, type Arguments, isRequired } from "../declare/arguments.ts";
import { type Command, commonFlagsOf } from "../declare/command.ts";
import { takesLength } from "./bare-values.ts";
import type { Flags } from "./dashed-flags.ts";
import { isDashed, joined, keyOf, type Line, nameToken, positionalOf, word } from "./line.ts";
import { parseArguments } from "./parse-arguments.ts";
import { regroup } from "./regroup.ts";
import { type Token, tokenize } from "./tokenize.ts";
import { ENDS, MOST_WORDS } from "./vocabulary.ts";

export interface Mended extends Line {
  /** Part of it is from the command's examples, or is hidden: it shows the way, and is not to be run. */
  isExample: boolean;
  lacksName?: boolean;
}

/**
 * The nearest line that parses, in the person's own words as far as they go. It is a guess, so it
 * is only ever offered. `name` is known to be what was meant by the first words.
 */
export function mend({ command, rest }: Line, name?: Token): Mended {
  const declared = { ...command.args, ...commonFlagsOf(command) };
  const given = regroup(command, rest, name);
  const samples = command.examples.map((example) => {
    return regroup(command, tokenize(example).slice(command.name.split(" ").length));
  });
  let isExample = false;
  const sample = (pick: (from: typeof given) => Token[] | undefined): Token[] | undefined => {
    const tokens = samples.map(pick).find((each) => each?.length);
    isExample ||= tokens !== undefined;
    return tokens;
  };

  const target = positionalOf(command);
  const isNamed = !target || target.schema.safeParse(joined(given.name) || undefined).success;
  // `give prod-db` has the first of two parts.
  const own = target?.placeholder.includes(" ") ? given.name.slice(0, 1) : [];
  const words = isNamed
    ? given.name
    : [...own, ...(sample((each) => each.name.slice(own.length)) ?? [])];
  // No length stands for "until friday".
  const isTimed = rest.some((each) => ENDS.has(keyOf(each)));
  const flags = withMissing(declared, given.flags).flatMap(([flag, value]) => {
    const argument = declared[flag];
    if (!argument || argument.form === "toggle") return [word(`--${flag}`)];
    isExample ||= value.length === 0 && isTimed;
    const mended =
      mendValue(argument, value) ??
      (argument.isProse
        ? [word("…")]
        : sample((each) => each.flags.find(([its]) => its === flag)?.[1]));
    isExample ||= mended?.[0]?.text === "…";
    return mended ? [word(`--${flag}`), ...mended] : [];
  });
  const tokens = [...words, ...flags];
  if (!parses(command, tokens)) return { command, rest: firstExample(command), isExample: true };
  const shown = tokens.map((each, at) => withoutSecret(each, tokens[at - 1]));
  return {
    command,
    rest: shown,
    lacksName: !isNamed,
    isExample: isExample || shown.some((each, at) => each !== tokens[at]),
  };
}

/** What to offer for a line that was refused: each thing that it may have meant, or else its mending. */
export function mendRefused(line: Line, { code, extras: { meant = [] } }: Refusal): Mended[] {
  if (line.rest.length > MOST_WORDS) return [];
  if (meant.length === 0) {
    const mended = code === "usage" ? [mend(line)] : [];
    const flagCount = ({ rest }: Line): number => rest.filter(isDashed).length;
    // A line that parses was refused by its command, which only a flag in words can have caused.
    return mended.filter(
      (each) => !parses(line.command, line.rest) || flagCount(each) > flagCount(line),
    );
  }
  return meant.map(({ name, on }) => {
    const rest = on === undefined ? line.rest : [...line.rest, word("--on"), word(on)];
    return mend({ ...line, rest }, name === undefined ? undefined : nameToken(name));
  });
}

function withMissing(declared: Arguments, flags: Flags): Flags {
  const has = (name: string): boolean => flags.some(([its]) => its === name);
  const missing = Object.entries(declared)
    .filter(([name, each]) => each.form !== "positional" && isRequired(each) && !has(name))
    .map(([name]): Flags[number] => [name, []]);
  const why: Flags = has("override") && !has("reason") ? [["reason", []]] : [];
  return [...missing, ...flags, ...why];
}

function mendValue(argument: Argument, value: Token[]): Token[] | undefined {
  const check = (text: string) =>
    argument.schema.safeParse(argument.form === "repeated" ? [text] : text);
  const typed = joined(value);
  const { error } = check(typed);
  if (!error && value.length > 0) return value;
  const [issue] = error?.issues ?? [];
  const choices = issue?.code === "invalid_value" ? issue.values.map(String) : [];
  const guesses = takesLength(argument)
    ? [typed + argument.placeholder.replace(/^\d+/, ""), argument.placeholder]
    : [
        typed
          .split(",")
          .map((part) => nearest(part, choices, 1)[0] ?? part)
          .join(),
      ];
  const guess = guesses.find((each) => each !== "" && check(each).success);
  return guess === undefined ? undefined : [word(guess)];
}

/** What follows `--password` or an equals sign, or stands before an @ in an address, could be one. */
function withoutSecret(token: Token, before: Token | undefined): Token {
  if (before?.text === "--password" && !token.text.startsWith("secret:")) return word("secret:…");
  const source = token.source.replace(/=(?!secret:).*?("?)$/, "=…$1").replace(/:[^:]+@/, ":…@");
  return source === token.source ? token : { ...token, source };
}

function firstExample(command: Command): Token[] {
  const [example = ""] = command.examples;
  return example.startsWith(command.name)
    ? tokenize(example).slice(command.name.split(" ").length)
    : [];
}

function parses(command: Command, tokens: Token[]): boolean {
  try {
    return !!parseArguments(command, tokens);
  } catch {
    return false;
  }
}
