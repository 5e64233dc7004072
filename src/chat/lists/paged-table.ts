import { applianceLabel } from "../../config/appliances.ts";
import type { Needs } from "../../operations/services.ts";
import type { Block } from "../../slack/blocks.ts";
import { type Row, rowLine, table } from "../../slack/looks/table.ts";
import { sourceOf } from "../../slack/mrkdwn.ts";
import type { Call } from "../declare/call.ts";
import type { Found } from "./noun.ts";
import { pagesOf, ROWS_A_PAGE, type Rows, turnTo } from "./paging.ts";

interface PagedTable {
  table: Block[];
  controls: Block[];
}

/** The page of these rows that the call asks for. */
export async function tablePage(
  services: Needs<"config" | "store">,
  call: Call,
  rows: Rows<Row>,
): Promise<PagedTable> {
  const pages = pagesOf(rows, ROWS_A_PAGE, (each) => sourceOf(rowLine(each)).length);
  const page = await turnTo(services, call, pages);
  return { table: table(page.rows), controls: page.controls };
}

/** The same for what was found on appliances. Rows past that page are never drawn. */
export function pagedTable<T>(
  services: Needs<"appliances" | "config" | "now" | "store">,
  call: Call,
  found: readonly Found<T>[],
  row: (item: T, now: number) => Row,
): Promise<PagedTable> {
  const now = services.now();
  return tablePage(services, call, {
    length: found.length,
    *[Symbol.iterator]() {
      for (const { appliance, item } of found)
        yield { ...row(item, now), Appliance: applianceLabel(services.appliances, appliance.name) };
    },
  });
}
