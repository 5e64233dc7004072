import { z } from "zod";
import type { Services } from "../../operations/services.ts";
import { compareNames } from "../../text/words.ts";
import { type Argument, oneOf, option, optionalText, positional } from "../declare/arguments.ts";
import type { Call } from "../declare/call.ts";
import type { Filter, Test } from "./filters.ts";
import { namesOf } from "./find.ts";
import { type Gathered, gather } from "./gather.ts";
import type { Found, Noun } from "./noun.ts";

/** How a noun's list can be narrowed and ordered. All lists share this. */
export interface Selection<T> {
  noun: Noun<T>;
  filters?: Readonly<Record<string, Filter<T>>>;
  /** By the word after `--sort`. The first is the default; `name` is always there. */
  sorts?: Readonly<Record<string, (item: T) => string | number | undefined>>;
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
    text: positional("TEXT", "Keeps those whose name holds this", optionalText),
    ...filters,
    sort: option("KEY", `Orders by ${keys.join(", ")}; a leading minus reverses`, order.optional()),
  };
}

export interface Chosen {
  text: string | undefined;
  sort: { key: string; isDescending: boolean } | undefined;
}

/** The items that the arguments select, in order, and how many there are in all. */
export async function select<T>(
  services: Services,
  call: Call,
  { noun, filters = {}, sorts = {} }: Selection<T>,
  args: Chosen & Readonly<Record<string, unknown>>,
): Promise<Gathered<T> & { total: number }> {
  const { found, ...rest } = await gather(services, call.appliances, noun);
  const wanted = args.text?.toLowerCase();
  // A filter's argument is parsed into its test, or left out.
  const tests = Object.keys(filters).flatMap((name) => (args[name] as Test<T> | undefined) ?? []);
  if (wanted) {
    tests.push((item) =>
      namesOf(noun, item)
        .slice(1)
        .some((name) => name?.toLowerCase().includes(wanted)),
    );
  }
  const key = args.sort?.key ?? Object.keys(sorts)[0] ?? "name";
  const read = sorts[key] ?? noun.name;
  const direction = args.sort?.isDescending ? -1 : 1;
  const compare = ({ item: a }: Found<T>, { item: b }: Found<T>): number =>
    direction * compareValues(read(a), read(b)) || compareNames(noun.name(a), noun.name(b));
  const selected = found.filter(({ item }) => tests.every((test) => test(item)));
  const isSorted =
    noun.isSorted && call.appliances.length === 1 && key === "name" && direction === 1;
  return { ...rest, found: isSorted ? selected : selected.sort(compare), total: found.length };
}

function compareValues(a: string | number = "", b: string | number = ""): number {
  return typeof a === "number" && typeof b === "number"
    ? a - b
    : compareNames(String(a), String(b));
}
