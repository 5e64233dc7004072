import type { Services } from "../../services.ts";
import { actions, type Block, context } from "../../slack/blocks.ts";
import { sourceOf, type Text } from "../../slack/mrkdwn.ts";
import { pack } from "../../text/pack.ts";
import type { Call } from "../declare/call.ts";
import { commandButton } from "./command-button.ts";

const ROWS_A_PAGE = 15;
const CHARACTERS_A_PAGE = 6000;

/** Splits rows into pages that a phone can show and Slack will take. */
export function intoPages<T extends Text>(
  rows: readonly T[],
  most = ROWS_A_PAGE,
  sizeOf = (row: T): number => sourceOf(row).length,
): T[][] {
  return pack(rows, { size: CHARACTERS_A_PAGE, items: most, sizeOf });
}

export interface Page<T> {
  rows: T[];
  /** Says where the reader is, with buttons to the pages on either side. */
  controls: Block[];
}

/** The page that the call asks for, or the last if there are fewer. */
export async function turnTo<T>(
  services: Services,
  call: Call,
  pages: readonly T[][],
  labels = { back: "Previous", forward: "Next" },
): Promise<Page<T>> {
  const page = Math.min(call.page, pages.length);
  const rows = pages[page - 1] ?? [];
  if (pages.length <= 1) return { rows, controls: [] };

  const first = pages.slice(0, page - 1).flat().length + 1;
  const range = `${first}–${first + rows.length - 1} of ${pages.flat().length}`;
  const saved = { text: call.text, replaces: true };
  const buttons = [
    page > 1 && (await commandButton(services, labels.back, { ...saved, page: page - 1 })),
    page < pages.length &&
      (await commandButton(services, labels.forward, { ...saved, page: page + 1 })),
  ];
  return {
    rows,
    controls: [context(`${range} · page ${page} of ${pages.length}`), ...actions(buttons)],
  };
}
