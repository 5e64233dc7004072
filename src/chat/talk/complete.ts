import type { Command } from "../declare/command.ts";
import { asksHelp } from "../parse/asks-help.ts";
import { acts, changesMeant } from "../parse/changes-meant.ts";
import { findCommand } from "../parse/find-command.ts";
import { isNegation, isQuestionOrNegation, onlyAsks } from "../parse/hesitation.ts";
import { namedIn, plainWords, says, trimmed } from "../parse/keywords.ts";
import { keyOf, positionalOf, splitAtFlags, textOf, word } from "../parse/line.ts";
import { respellings } from "../parse/respellings.ts";
import { type Token, tokenize } from "../parse/tokenize.ts";
import { FILLERS, MOST_WORDS, READ_VERBS, STATES, wordSet } from "../parse/vocabulary.ts";
import type { Topic } from "./topic.ts";
import { isUnnamed, looseWords } from "./unnamed.ts";

/** In second place, as in `retry it` and `tear it down`. */
const PRONOUN =
  /(?<=^\S+|^tear down)\s+(?:(?:this|the|its) (?:deployment|service|lease|incident|alert)|it|this(?: one)?)(?=\s|$)/i;
/** With these, a question about a noun is about the card's: `which servers does it use?` */
const HERE = wordSet("it its this affected");
/** With these, a question is about more than the card. */
const ELSEWHERE = wordSet("i my ls list all");

export const QUESTION_MARK = /\s*[?？][?？!.]*$/;

export interface Completed {
  text: string;
  /** For a change, the further words, of which one might be what was really meant. */
  loose: string[];
}

/** The line with the thread's topic written in, or nothing if it stands by itself. */
export function complete(
  commands: readonly Command[],
  topic: Topic,
  said: string,
): Completed | undefined {
  const line = said.replace(/(?<=[^?])\s*[.!?？]+$/, "").replace(PRONOUN, "");
  const tokens = tokenize(line);
  const found = findCommand(commands, tokens);
  const plain = line === "" ? undefined : withName(commands, topic, line);
  if (plain || found?.command.changes) return plain;
  if (tokens.length > MOST_WORDS || asksHelp(commands, tokens) || isNegation(tokens))
    return undefined;

  const [typed, flags] = splitAtFlags(tokens);
  const words = plainWords(commands, typed);
  const read = readMeant(commands, topic, words);
  if (read) {
    const text = [read, ...flags.map(({ source }) => source)].join(" ");
    return (
      withName(commands, topic, text) ?? (read === topic.show ? { text, loose: [] } : undefined)
    );
  }
  if (found || onlyAsks(words)) return undefined;
  // Under a deployment's card, `rename` needs no noun.
  const kind = topic.noun ? [word(topic.noun)] : [];
  const [meant] = [
    ...changesMeant(commands, words),
    ...changesMeant(commands, [...words, ...kind]),
    ...respellings(commands, words),
  ];
  const named =
    meant && withName(commands, topic, textOf({ ...meant, rest: [...meant.rest, ...flags] }));
  if (!named || !meant.command.changes) return named;
  // A guess at a change is only ever offered, which is what becomes of one that does not come first.
  return {
    text: isQuestionOrNegation(tokenize(said)) ? asQuestion(named.text) : `please ${named.text}`,
    loose: [],
  };
}

/** A change as the router refuses it: with a button that previews it. */
export const asQuestion = (line: string): string => `should I ${line.replace(QUESTION_MARK, "")}`;

/** The read that is all that the words say: `any logs?`. For `is it ready?`, the card's own. */
function readMeant(
  commands: readonly Command[],
  topic: Topic,
  words: readonly Token[],
): string | undefined {
  const saysNothing = (some: readonly Token[]): boolean =>
    trimmed(some, FILLERS, READ_VERBS, STATES).length === 0;
  const has = (set: ReadonlySet<string>): boolean => words.some((each) => set.has(keyOf(each)));
  if (has(ELSEWHERE) && !has(HERE)) return undefined;
  if (saysNothing(words)) return topic.show;
  const isNoun = (token: Token): boolean =>
    commands.some(({ list }) => list && says(token, list.noun.singular));
  if (has(HERE) && saysNothing(words.filter((each) => !isNoun(each)))) return topic.show;
  const reads = commands.filter((each) => !acts(each) && !each.list);
  // A change's name is no slip for its list: `can you silence it?`
  if (!onlyAsks(words) && changesMeant(commands, words).length > 0) return undefined;
  return namedIn(reads, words).find(({ others }) => saysNothing(others))?.command.name;
}

function withName(commands: readonly Command[], topic: Topic, line: string): Completed | undefined {
  const tokens = tokenize(line);
  const found = findCommand(commands, tokens);
  if (!found || !isUnnamed(found.command, found.rest)) return undefined;
  const { command, rest } = found;
  const name = positionalOf(command)
    ?.placeholder.split(/[| ]/)
    .map((placeholder) => topic.nameFor(placeholder, command))
    .find(Boolean);
  if (!name) return undefined;
  const verb = new RegExp(`^\\S+(?:\\s+\\S+){${tokens.length - rest.length - 1}}`);
  const words = looseWords(command, rest).map(({ text }) => text.replace(/[,.;:!]+$/, ""));
  const loose = command.changes ? words.filter((word) => word !== name) : [];
  return { text: line.replace(verb, (typed) => `${typed} "${name}"`), loose };
}
