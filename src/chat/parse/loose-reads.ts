import { isRequired } from "../declare/arguments.ts";
import type { Command } from "../declare/command.ts";
import { acts } from "./changes-meant.ts";
import { type Named, namedIn, says, trimmed } from "./keywords.ts";
import { joined, keyOf, type Line, positionalOf } from "./line.ts";
import { withFlags } from "./plain-speech.ts";
import { liftOrder } from "./spoken-flags.ts";
import type { Token } from "./tokenize.ts";
import { FILLERS, READ_VERBS, STATES, UNDOING } from "./vocabulary.ts";

/** The reads that words in any order may ask for. */
export interface LooseReads {
  /** Those that the words name, likeliest first. */
  named: Line[];
  /** What the words may be the name of, if they name no particular read. Longest first. */
  names: string[];
  /** The list that knows all the words as values of its filters: `failed`. */
  byValue: Line[];
}

/** Said of one thing, these ask for no more than to see it. */
const GENERAL = ["status", "health"];

export function looseReads(commands: readonly Command[], words: readonly Token[]): LooseReads {
  const lists = commands.filter(({ list }) => list);
  const isGeneral = (token: Token): boolean => GENERAL.includes(keyOf(token));
  const others = commands.filter(
    (each) => !acts(each) && !each.list && !/^help$| show$/.test(each.name),
  );
  const all = namedIn(others, words);
  const particular = all.find(({ command }) => !GENERAL.includes(command.name));
  const own = particular ? readsOf(particular, lists) : generalRead(all, lists);
  const named = own.length > 0 ? own : nounReads(commands, lists, words);
  if (named.length > 0) return { named, names: [], byValue: [] };

  const subject = words.filter((each) => !isGeneral(each));
  const rest = trimmed(subject, FILLERS, READ_VERBS);
  const list = lists.find((each) => rest.length > 0 && each.list?.knows(joined(rest)) === "all");
  const names = nameVariants(subject).map(joined).filter(Boolean);
  return { named, names, byValue: list ? [{ command: list, rest }] : [] };
}

/** In `logs of deployment web1` the noun adds nothing. */
function readsOf({ command, others }: Named, lists: Command[]): Line[] {
  const rests = nameVariants(
    others.filter((token) => !lists.some((each) => isNounOf(each, token))),
  );
  const lines = rests.map((rest) => ({ command, rest }));
  const spoken = withFlags({ command, rest: rests.at(-1) ?? [] }, []);
  // `when does the freeze end?` names nothing.
  const target = positionalOf(command);
  const isBare =
    !GENERAL.includes(command.name) &&
    !UNDOING.has(keyOf(others[0])) &&
    !(target && isRequired(target)) &&
    trimmed(others, FILLERS, READ_VERBS, STATES).length === 0;
  return [
    ...lines,
    ...(spoken === "unclear" ? [] : [spoken]),
    ...(isBare ? [{ command, rest: [] }] : []),
  ];
}

/** `show status`, `health of the servers`. With a name they are left to the look-up. */
function generalRead(all: Named[], lists: Command[]): Line[] {
  const [first] = all.toSorted(
    (a, b) => Number(a.command.name === "status") - Number(b.command.name === "status"),
  );
  const lines = first ? readsOf(first, first.command.name === "status" ? [] : lists) : [];
  return lines.filter(({ rest }) => rest.length === 0);
}

const isNounOf = ({ list }: Command, token: Token): boolean =>
  !!list && says(token, list.noun.singular);

/** A noun with a name shows that one. In the plural, alone or with a filter's words, it is a list. */
function nounReads(
  commands: readonly Command[],
  lists: Command[],
  words: readonly Token[],
): Line[] {
  const spoken = words.flatMap((token) => {
    const command = lists.find((each) => isNounOf(each, token));
    return command ? [{ token, command }] : [];
  });
  // In `server credentials` and `credentials of type server`, the plural is what is wanted.
  const { token, command } = spoken.find((each) => /s$/.test(keyOf(each.token))) ?? spoken[0] ?? {};
  if (!command?.list) return [];
  const others = words.filter((each) => each !== token);
  const rest = trimmed(others, FILLERS, READ_VERBS);
  const list = { command, rest: liftOrder(command, rest) };
  const show = commands.find(({ name }) => name === `${command.list?.noun.singular} show`);
  const isPlural = /(?<!si)s$/.test(keyOf(token)) || /^(list|ls)$/.test(keyOf(words[0]));
  if (!show || isPlural || rest.length === 0) return [list];
  const named = nameVariants(others.filter((each) => keyOf(each) !== "health"));
  const shows = named
    .filter(({ length }) => length > 0)
    .map((name) => ({ command: show, rest: name }));
  return command.list.knows(joined(rest)) || shows.length === 0 ? [...shows, list] : shows;
}

/** A filler may be part of a name, as in `show my web`, so the longer reading is tried first. */
function nameVariants(words: readonly Token[]): Token[][] {
  const tight = trimmed(words, FILLERS, READ_VERBS);
  const tighter = trimmed(tight, FILLERS, READ_VERBS, STATES);
  if (tight.length === 0) return [tight];
  const all = [trimmed(words, READ_VERBS), tight, tighter].filter(({ length }) => length > 0);
  return [...new Map(all.map((each) => [each.length, each])).values()];
}
