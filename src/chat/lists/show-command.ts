import { applianceLabel } from "../../config/appliances.ts";
import type { Needs, Services } from "../../operations/services.ts";
import { type Block, context, fields, lines, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { code, join, md, sourceOf, type Text } from "../../slack/mrkdwn.ts";
import type { Argument } from "../declare/arguments.ts";
import type { Call } from "../declare/call.ts";
import { type Command, type CommandSpec, defineCommand } from "../declare/command.ts";
import { find } from "./find.ts";
import type { Gap } from "./gather.ts";
import { gapNotes } from "./list-command.ts";
import type { Found, Noun } from "./noun.ts";
import { intoPages, turnTo } from "./paging.ts";

export interface Description {
  /** What follows the name in the heading. */
  headline?: Text | undefined;
  facts?: Readonly<Record<string, Text | undefined>>;
  /** As many as there are: they are paged. */
  rows?: readonly Text[];
}

export interface ShowSpec<T>
  extends Pick<CommandSpec, "summary" | "examples">,
    Partial<Pick<CommandSpec, "name" | "aliases" | "role">> {
  noun: Noun<T>;
  argument: Argument<string>;
  describe(found: Found<T>, services: Services): Description | Promise<Description>;
}

/** Declares `NOUN show NAME`, or another read of one thing. */
export function showCommand<T>({ noun, argument, describe, ...spec }: ShowSpec<T>): Command {
  return defineCommand({
    name: `${noun.singular} show`,
    group: "Inventory",
    role: "viewer",
    paged: true,
    args: { name: argument },
    ...spec,
    async run(services, call, { name }) {
      const found = await find(services, call, noun, name);
      return detailMessage(services, call, noun, found, await describe(found, services));
    },
  });
}

export async function detailMessage<T>(
  services: Needs<"appliances" | "config" | "store">,
  call: Call,
  noun: Noun<T>,
  { appliance, item, gaps }: Found<T> & { gaps: Gap[] },
  { headline, facts = {}, rows = [] }: Description,
): Promise<Message> {
  const heading = join([md`*${noun.name(item)}*`, headline]);
  const page = await turnTo(services, call, intoPages(rows, 30));
  const where = applianceLabel(services.appliances, appliance.name);
  return message(heading, [
    section(heading),
    fields(facts),
    paragraphs(page.rows),
    gapNotes(gaps),
    context(join([md`Id ${code(noun.id(item))}`, where])),
    page.controls,
  ]);
}

/** Each heading starts a section of its own, which Slack sets off from the one before. */
function paragraphs(rows: readonly Text[]): Block[] {
  const next = rows.findIndex((row, index) => index > 0 && /^\*[^*]+\*$/.test(sourceOf(row)));
  return next < 0 ? lines(rows) : [...lines(rows.slice(0, next)), ...paragraphs(rows.slice(next))];
}

/** Rows under a heading, or nothing if there are none. */
export function titled(title: string, rows: readonly Text[]): Text[] {
  return rows.length === 0 ? [] : [md`*${title}*`, ...rows];
}
