import { clip } from "../../text/words.ts";
import { type Block, lines, mrkdwn } from "../blocks.ts";
import { join, md, oneLine, sourceOf, type Text } from "../mrkdwn.ts";

export type Cell = Text | number | false | undefined;

/** A row's cells by their columns' titles. The first names the row. */
export type Row = Readonly<Record<string, Cell>>;

/** Besides the header. */
const MOST_ROWS = 99;
const MOST_COLUMNS = 20;
const LONGEST_CELL = 300;
/** A column of short values stays on one line, and leaves the room to those with sentences. */
const WRAPS_FROM = 24;

const isThere = (cell: Cell): cell is Text | number =>
  typeof cell === "number" || (!!cell && sourceOf(cell).trim() !== "");

/** A table, or else a line for each row. A column in which every cell is empty is left out. */
export function table(rows: readonly Row[]): Block[] {
  const plain = lines(rows.map(rowLine));
  const titles = [...new Set(rows.flatMap(Object.keys))].filter((title) =>
    rows.some((row) => isThere(row[title])),
  );
  if (titles.length < 2 || titles.length > MOST_COLUMNS || rows.length > MOST_ROWS) return plain;
  const body = rows.map((row) => titles.map((title) => cellOf(row[title])));
  const column_settings = titles.map((title) => settingsOf(rows.map((row) => row[title])));
  const newer = { type: "table", rows: [titles.map(cellOf), ...body], column_settings } as const;
  return [{ type: "either", newer, plain }];
}

/** Without a header, only its title says what a number counts. */
export function rowLine(row: Row): Text {
  const cells = Object.entries(row).map(([title, cell], index) => {
    if (!isThere(cell)) return undefined;
    if (typeof cell === "number") return md`${title}: ${cell}`;
    return index === 0 && typeof cell === "string" ? md`*${cell}*` : cell;
  });
  return join(cells);
}

function cellOf(cell: Cell): object {
  if (!isThere(cell)) return { type: "raw_text", text: "–" };
  if (typeof cell === "number") return { type: "raw_number", value: cell, text: String(cell) };
  if (typeof cell !== "string") return mrkdwn(cell, 3000);
  return { type: "raw_text", text: clip(oneLine(cell), LONGEST_CELL) };
}

function settingsOf(column: Cell[]): object {
  const cells = column.filter(isThere);
  if (cells.every((cell) => typeof cell === "number")) return { align: "right" };
  const shownLength = (cell: Text | number): number =>
    sourceOf(cell).replace(/<[^>]*>/g, "").length;
  return { is_wrapped: cells.some((cell) => shownLength(cell) >= WRAPS_FROM) };
}
