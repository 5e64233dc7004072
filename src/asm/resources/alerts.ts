import { ApiResource } from "../api.ts";
import { type Alert, alert, alertPage } from "../models/alert.ts";
import type { Query } from "../transport/call.ts";

export interface AlertListing {
  items: Alert[];
  /** Only then does an alert's absence mean that it is over. */
  complete: boolean;
}

const MOST_PAGES = 50;
/** All of them, since it is not known that clearing an alert counts as an update. */
const EVERY_ALERT = { filter: "last_updated ge 1970-01-01T00:00:00Z" };

export class Alerts extends ApiResource {
  /** Cleared ones may be among them. */
  async list(): Promise<AlertListing> {
    this.api.require("alerts");
    const rows: unknown[] = [];
    const asked = new Set<string>();
    let query: Query = EVERY_ALERT;
    for (;;) {
      const { results, paging } = await this.api.readFromGateway(alertPage, ["alerts"], query);
      rows.push(...(results ?? []));
      // Only the link's query is taken, so that it cannot lead anywhere else.
      const next = paging?.next?.split("?")[1];
      if (!next || asked.has(next) || asked.add(next).size >= MOST_PAGES) {
        const isCut = paging?.next !== undefined || rows.length < (paging?.total_instances ?? 0);
        const items = rows.flatMap((row) => alert.safeParse(row).data ?? []);
        const distinct = [...new Map(items.map((item) => [item.id, item])).values()];
        return { items: distinct, complete: !isCut && items.length === rows.length };
      }
      query = Object.fromEntries(new URLSearchParams(next));
    }
  }
}
