import type { Role } from "../../access/role.ts";
import { applianceLabel } from "../../config/appliances.ts";
import type { Needs, Services } from "../../operations/services.ts";
import { type Block, context, section } from "../../slack/blocks.ts";
import type { Row } from "../../slack/looks/table.ts";
import { type Message, message } from "../../slack/message.ts";
import { join, md, type Text } from "../../slack/mrkdwn.ts";
import { capitalize, count } from "../../text/words.ts";
import type { Call } from "../declare/call.ts";
import { type Command, defineCommand } from "../declare/command.ts";
import { describeGap, type Gap } from "./gather.ts";
import type { Found } from "./noun.ts";
import { pagedTable } from "./paged-table.ts";
import type { Rows } from "./paging.ts";
import { searchedFor, searchNotes } from "./searched.ts";
import { type Selected, type Selection, select, selectionArguments } from "./selection.ts";
import { knows } from "./terms.ts";

export interface ListSpec<T> extends Selection<T> {
  group: Command["group"];
  role?: Role;
  summary?: string;
  examples?: readonly string[];
  /** One item's cells, by their columns' titles, its name first. */
  row(item: T, now: number): Row;
}

/** Declares `NOUN list`, which the plural alone runs too. */
export function listCommand<T>(spec: ListSpec<T>): Command {
  const { singular, plural } = spec.noun;
  return defineCommand({
    name: `${singular} list`,
    aliases: [plural, `${plural} list`],
    group: spec.group,
    summary: spec.summary ?? `Lists the ${plural}`,
    role: spec.role ?? "viewer",
    paged: true,
    list: { noun: spec.noun, knows: (words) => knows(spec.filters ?? {}, words) },
    args: selectionArguments(spec),
    examples: spec.examples ?? [plural],
    async run(services, call, args) {
      return listMessage(services, call, spec, await select(services, call, spec, args));
    },
  });
}

async function listMessage<T>(
  services: Services,
  call: Call,
  spec: ListSpec<T>,
  selected: Selected<T>,
): Promise<Message> {
  const { noun, row } = spec;
  const { found, gaps, total, isBlank } = selected;
  const page = await pagedTable(services, call, found, row);
  const all = count(total, noun.singular, noun.plural);
  const amount = found.length === total ? all : `${found.length} of ${all}`;
  const none = isBlank ? `I cannot list ${noun.plural}` : `No ${noun.plural}`;
  const heading = total === 0 ? none : capitalize(amount);
  const caveat = caveatOf(spec, selected);
  return message(join([heading, searchedFor(selected), caveat]), [
    section(join([md`*${heading}*`, found.length > 0 && !!selected.text && searchedFor(selected)])),
    !!caveat && section(md`⚠️ ${caveat}`),
    searchNotes(call, spec, selected),
    page.table,
    gapNotes(gaps, isBlank ? section : context),
    page.controls,
  ]);
}

function caveatOf<T>(
  { caveats = {} }: Selection<T>,
  { search, found }: Selected<T>,
): string | undefined {
  const [, of] =
    Object.entries(caveats).find(([name]) => search.criteria.some(({ label }) => label === name)) ??
    [];
  return of?.(found.map(({ item }) => item));
}

/** Each row names its appliance, where there are several. Those past a page are never drawn. */
export function labelledRows<T>(
  { appliances, now }: Needs<"appliances" | "now">,
  found: readonly Found<T>[],
  row: (item: T, now: number) => Text,
): Rows<Text> {
  const at = now();
  return {
    length: found.length,
    *[Symbol.iterator]() {
      for (const { appliance, item } of found)
        yield join([row(item, at), applianceLabel(appliances, appliance.name)]);
    },
  };
}

/** Says which appliances are missing from an answer, or out of date in it. */
export function gapNotes(gaps: readonly Gap[], draw = context): Block[] {
  return gaps.map((gap) => draw(md`${gap.isLacking ? "ℹ️" : "⚠️"} ${describeGap(gap)}`));
}
