import { sourceOf } from "../../slack/mrkdwn.ts";
import { quoted } from "../../text/words.ts";
import type { Argument } from "../declare/arguments.ts";
import type { Command } from "../declare/command.ts";
import type { Token } from "./tokenize.ts";

/** A command and the words after its name. */
export interface Line {
  command: Command;
  rest: Token[];
}

/** A token that nobody typed. */
export function word(text: string): Token {
  return { text, prose: text, source: sourceOf(text), isFlag: /^--/.test(text), isQuoted: false };
}

/** A name as one token, whatever it holds. */
export function nameToken(name: string): Token {
  return { ...word(name), source: sourceOf(quoted(name)), isFlag: false, isQuoted: true };
}

/** What the grammar compares. A word in quotes is only ever a name. */
export function keyOf(token: Token | undefined): string {
  return !token || token.isQuoted ? "" : token.text.toLowerCase().replace(/'|(?<=.)[?!.,:]+$/g, "");
}

export const joined = (tokens: readonly Token[]): string =>
  tokens.map(({ text }) => text).join(" ");

/** As `parseArguments` tells one: with any number of dashes. */
export const isDashed = ({ text, isQuoted }: Token): boolean => !isQuoted && /^-+\p{L}/u.test(text);

export const isPerson = ({ text }: Token): boolean => /^<@\w+>$/.test(text);

export const flagName = ({ text }: Token): string => text.replace(/^-+|=.*/g, "").toLowerCase();

/** The words before the first flag, and all from there on. */
export function splitAtFlags(tokens: readonly Token[]): [words: Token[], flags: Token[]] {
  const at = tokens.findIndex(isDashed);
  return at === -1 ? [[...tokens], []] : [tokens.slice(0, at), tokens.slice(at)];
}

export function positionalOf({ args }: Command): Argument | undefined {
  return Object.values(args).find(({ form }) => form === "positional");
}

/** The line as Slack would deliver it. A list goes by its plural. */
export function textOf({ command, rest }: Line): string {
  const name = command.list?.noun.plural ?? command.name;
  return [name, ...rest.map(({ source }) => source)].join(" ");
}
