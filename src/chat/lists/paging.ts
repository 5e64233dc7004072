import type { Needs } from "../../operations/services.ts";
import { actions, type Block, context } from "../../slack/blocks.ts";
import { sourceOf, type Text } from "../../slack/mrkdwn.ts";
import { packLazily } from "../../text/pack.ts";
import type { Call } from "../declare/call.ts";
import { commandButton } from "./command-button.ts";

export const ROWS_A_PAGE = 15;
const CHARACTERS_A_PAGE = 6000;

/** An array, or rows that are drawn only as they are reached. */
export type Rows<T> = Iterable<T> & { readonly length: number };

export interface Pages<T> {
  pages: Iterable<T[]>;
  rowCount: number;
}

/** Splits rows into pages that a phone can show and Slack will take. */
export function intoPages<T extends Text>(rows: Rows<T>, most = ROWS_A_PAGE): Pages<T> {
  return pagesOf(rows, most, (row) => sourceOf(row).length);
}

/** For rows that are not one piece of mrkdwn. `sizeOf` counts a row's characters. */
export function pagesOf<T>(rows: Rows<T>, most: number, sizeOf: (row: T) => number): Pages<T> {
  const pages = packLazily(rows, { size: CHARACTERS_A_PAGE, items: most, sizeOf });
  return { pages, rowCount: rows.length };
}

export interface Page<T> {
  rows: T[];
  /** Says where the reader is, with buttons to the pages on either side. */
  controls: Block[];
}

/** The page that the call asks for, or the last if there are fewer. */
export async function turnTo<T>(
  services: Needs<"config" | "store">,
  call: Call,
  { pages, rowCount }: Pages<T>,
  labels = { back: "Previous", forward: "Next" },
): Promise<Page<T>> {
  let rows: T[] = [];
  let page = 0;
  let last = 0;
  for (rows of pages) {
    last += rows.length;
    if (++page === call.page) break;
  }
  if (rows.length === rowCount) return { rows, controls: [] };

  const saved = { text: call.text, replaces: true };
  const buttons = [
    page > 1 && (await commandButton(services, labels.back, { ...saved, page: page - 1 })),
    last < rowCount &&
      (await commandButton(services, labels.forward, { ...saved, page: page + 1 })),
  ];
  const place = `Page ${page} · ${last - rows.length + 1}–${last} of ${rowCount}`;
  return { rows, controls: [context(place), ...actions(buttons)] };
}
