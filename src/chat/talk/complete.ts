import type { Command } from "../declare/command.ts";
import { findCommand } from "../parse/find-command.ts";
import { tokenize } from "../parse/tokenize.ts";
import type { Topic } from "./topic.ts";
import { isUnnamed, looseWords } from "./unnamed.ts";

/** In second place, as in `retry it` and `tear it down`. */
const PRONOUN = /(?<=^\S+)\s+(?:it|this(?: one)?)(?=[\s?]|$)/i;
const ASKING = /^(?:(?:show|get|give|me|the|its|what(?:['’]s| is| are))(?:\s+|$))+/i;
const SHOWING = /^(?:status|details|info|describe)?$/i;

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
  const line = said.replace(/[.!]$/, "").replace(PRONOUN, "");
  const asked = line.replace(/\s*\?+$/, "").replace(ASKING, "");
  if (SHOWING.test(asked))
    return withName(commands, topic, topic.show) ?? { text: topic.show, loose: [] };
  const isRead = !findCommand(commands, tokenize(asked))?.command.changes;
  return withName(commands, topic, isRead ? asked : line);
}

function withName(commands: readonly Command[], topic: Topic, line: string): Completed | undefined {
  const tokens = tokenize(line);
  const found = findCommand(commands, tokens);
  if (!found || !isUnnamed(found.command, found.rest)) return undefined;
  const { command, rest } = found;
  const target = Object.values(command.args).find(({ form }) => form === "positional");
  const name = target?.placeholder
    .split("|")
    .map((placeholder) => topic.nameFor(placeholder, command))
    .find(Boolean);
  if (!name) return undefined;
  const verb = new RegExp(`^\\S+(?:\\s+\\S+){${tokens.length - rest.length - 1}}`);
  const words = looseWords(command, rest).map(({ text }) => text.replace(/[,.;:!]+$/, ""));
  const loose = command.changes ? words.filter((word) => word !== name) : [];
  return { text: line.replace(verb, (typed) => `${typed} "${name}"`), loose };
}
