import { applianceLabel } from "../../config/appliances.ts";
import type { Needs } from "../../operations/services.ts";
import type { Block } from "../../slack/blocks.ts";
import { type Row, rowLine, table } from "../../slack/looks/table.ts";
import { sourceOf } from "../../slack/mrkdwn.ts";
import type { Call } from "../declare/call.ts";
import type { Found } from "./noun.ts";
import { pagesOf, ROWS_A_PAGE, turnTo } from "./paging.ts";

/** The page that the call asks for, as a table. Rows past that page are never drawn. */
export async function pagedTable<T>(
  services: Needs<"appliances" | "config" | "now" | "store">,
  call: Call,
  found: readonly Found<T>[],
  row: (item: T, now: number) => Row,
): Promise<{ table: Block[]; controls: Block[] }> {
  const now = services.now();
  const rows = {
    length: found.length,
    *[Symbol.iterator]() {
      for (const { appliance, item } of found)
        yield { ...row(item, now), Appliance: applianceLabel(services.appliances, appliance.name) };
    },
  };
  const pages = pagesOf(rows, ROWS_A_PAGE, (each) => sourceOf(rowLine(each)).length);
  const page = await turnTo(services, call, pages);
  return { table: table(page.rows), controls: page.controls };
}
