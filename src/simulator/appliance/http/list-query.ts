import { type Doc, text } from "../document.ts";
import { invalid } from "../refusal.ts";
import { type ListReply, listReply } from "./reply.ts";

const DEFAULT_LIMIT = 50;

/** The columns that a list is filtered and sorted by, each with the field that it reads. */
export type Columns = ReadonlyMap<string, string>;

export function columns(sameName: string, renamed: Record<string, string> = {}): Columns {
  const plain = sameName.split(" ").map((name): [string, string] => [name, name]);
  return new Map([...plain, ...Object.entries(renamed)]);
}

export function queriedList(
  item: string,
  rows: Iterable<Doc>,
  known: Columns,
  query: URLSearchParams,
): ListReply {
  return {
    ...listReply(item, sorted(filtered(rows, known, query), known, query)),
    offset: wholeNumber(query, "offset", 0),
    limit: wholeNumber(query, "limit", DEFAULT_LIMIT),
  };
}

export function filtered(rows: Iterable<Doc>, known: Columns, query: URLSearchParams): Doc[] {
  const tests = query.getAll("filter").map((filter) => parseFilter(filter, known));
  return [...rows].filter((row) => tests.every((test) => test(row)));
}

export function wholeNumber(query: URLSearchParams, name: string, fallback: number): number {
  const value = query.get(name);
  if (value === null) return fallback;
  if (/^\d+$/.test(value) && Number(value) < 2 ** 31) return Number(value);
  throw invalid("BAD_QUERY", `${name} must be a whole number.`);
}

function parseFilter(filter: string, known: Columns): (row: Doc) => boolean {
  const [operator, column = "", ...given] = filter.split(",");
  const values = given.map((value) => value.toLowerCase());
  const field = fieldOf(column, known);
  const [first = ""] = values;
  const cell = (row: Doc): string => text(row, field).toLowerCase();
  if (operator === "eq" && values.length > 0) return (row) => values.includes(cell(row));
  if (operator === "co" && values.length === 1) return (row) => cell(row).includes(first);
  throw invalid("BAD_QUERY", `The filter ${filter} is not valid.`);
}

function sorted(rows: Doc[], known: Columns, query: URLSearchParams): Doc[] {
  // Sorting is stable, so going from the last column to the first orders by all of them.
  for (const column of query.get("sort")?.split(",").reverse() ?? []) {
    const field = fieldOf(column.replace(/^-/, ""), known);
    const direction = column.startsWith("-") ? -1 : 1;
    rows.sort((a, b) => direction * text(a, field).localeCompare(text(b, field)));
  }
  return rows;
}

function fieldOf(column: string, known: Columns): string {
  const field = known.get(column);
  if (field === undefined) throw invalid("BAD_QUERY", `${column} is not a column of this list.`);
  return field;
}
