import { z } from "zod";
import type { Services } from "../../operations/services.ts";
import { type Row, rowLine } from "../../slack/looks/table.ts";
import { sourceOf } from "../../slack/mrkdwn.ts";
import { compareNames } from "../../text/words.ts";
import { type Argument, oneOf, option, optionalText, positional } from "../declare/arguments.ts";
import type { Call } from "../declare/call.ts";
import type { Filter, Test } from "./filters.ts";
import { type Gathered, gather } from "./gather.ts";
import type { Found, Noun } from "./noun.ts";
import { type Search, searchFor } from "./search.ts";
import { criterion } from "./terms.ts";

/** How a noun's list can be narrowed and ordered. All lists share this. */
export interface Selection<T> {
  noun: Noun<T>;
  /** A list's columns, which its bare words search too. What picks for a change has none. */
  row?(item: T, now: number): Row;
  filters?: Readonly<Record<string, Filter<T>>>;
  /** By the word after `--sort`. The first is the default; `name` is always there. */
  sorts?: Readonly<Record<string, (item: T) => string | number | undefined>>;
  /** By a toggle's name: what the count of those that it keeps would hide. */
  caveats?: Readonly<Record<string, (kept: readonly T[]) => string | undefined>>;
}

export type SelectionArguments = {
  text: Argument<string | undefined>;
  sort: Argument<{ key: string; isDescending: boolean } | undefined>;
};

export function selectionArguments<T>({ filters, sorts }: Selection<T>): SelectionArguments {
  const keys = [...new Set([...Object.keys(sorts ?? {}), "name"])];
  const order = z
    .string()
    .transform((text): unknown => ({
      key: text.replace(/^-/, ""),
      isDescending: text.startsWith("-"),
    }))
    .pipe(z.object({ key: oneOf(keys), isDescending: z.boolean() }));
  return {
    text: {
      ...positional("TEXT", "Part of a name, or a value of one of the flags", optionalText),
      keepsQuotes: true,
    },
    ...filters,
    sort: option("KEY", `Orders by ${keys.join(", ")}; a leading minus reverses`, order.optional()),
  };
}

export interface Chosen {
  text: string | undefined;
  sort: { key: string; isDescending: boolean } | undefined;
}

export interface Selected<T> extends Gathered<T> {
  /** How many there are in all, and their names. */
  total: number;
  names(): string[];
  /** The bare words, and all that was asked of an item. */
  text: string;
  search: Search<T>;
}

/** The items that the arguments select, in order. */
export async function select<T>(
  services: Services,
  call: Call,
  { noun, row, filters = {}, sorts = {} }: Selection<T>,
  args: Chosen & Readonly<Record<string, unknown>>,
): Promise<Selected<T>> {
  const { found, ...rest } = await gather(services, call.appliances, noun);
  const { text = "" } = args;
  const bare = text
    ? searchFor(
        noun,
        filters,
        found.map(({ item }) => item),
        text,
        (item) => (row ? sourceOf(rowLine(row(item, services.now()))) : ""),
      )
    : { criteria: [], namesakes: [] };
  // A filter's argument is parsed into its test, or left out.
  const flagged = Object.keys(filters).flatMap((name) =>
    args[name] ? [criterion(name, args[name] as Test<T>)] : [],
  );
  const criteria = [...flagged, ...bare.criteria];
  const namesakes = bare.namesakes.filter((item) => flagged.every(({ test }) => test(item)));
  const key = args.sort?.key ?? Object.keys(sorts)[0] ?? "name";
  const read = sorts[key] ?? noun.name;
  const direction = args.sort?.isDescending ? -1 : 1;
  const compare = ({ item: a }: Found<T>, { item: b }: Found<T>): number =>
    direction * compareValues(read(a), read(b)) || compareNames(noun.name(a), noun.name(b));
  const passes = ({ item }: Found<T>): boolean => criteria.every(({ test }) => test(item));
  const selected = criteria.length > 0 ? found.filter(passes) : found;
  const isSorted =
    noun.isSorted && call.appliances.length === 1 && key === "name" && direction === 1;
  return {
    ...rest,
    found: isSorted ? selected : selected.toSorted(compare),
    total: found.length,
    text,
    search: { ...bare, criteria, namesakes },
    names: () => found.map(({ item }) => noun.name(item)),
  };
}

function compareValues(a: string | number = "", b: string | number = ""): number {
  return typeof a === "number" && typeof b === "number"
    ? a - b
    : compareNames(String(a), String(b));
}
