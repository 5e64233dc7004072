import { type Doc, text } from "../document.ts";
import { textReply } from "../http/reply.ts";
import type { Call, Route } from "../http/route.ts";
import { invalid } from "../refusal.ts";
import { nextId, type State } from "../state.ts";

const NOT_YET = "0001-01-01T00:00:00Z";
const PATH = "/rest/v1/alerts";
/** The real size of a page, and the form of the link to the next, are not known. */
const PAGE = 100;

export const alertRoutes: Route[] = [
  {
    method: "GET",
    path: PATH,
    products: ["powerflex-4"],
    handle: (call) => textReply("application/json", JSON.stringify(page(call))),
  },
];

function page({ state, query }: Call): Doc {
  const filter = query.get("filter") ?? `last_updated ge ${NOT_YET}`;
  const since = Date.parse(/^last_updated ge (\S+)$/.exec(filter)?.[1] ?? "");
  if (Number.isNaN(since)) throw invalid("BAD_FILTER", "The filter is not understood.");
  const all = [...state.alerts.values()].filter(
    (alert) => Date.parse(text(alert, "last_updated")) >= since,
  );
  const offset = Number(query.get("offset"));
  const results = all.slice(offset, offset + PAGE);
  const last = offset + results.length;
  const next =
    last < all.length ? `${PATH}?${new URLSearchParams({ filter, offset: `${last}` })}` : "";
  return { results, paging: { total_instances: all.length, first: offset + 1, last, next } };
}

export function raiseAlert(state: State, fields: Doc): string {
  const now = new Date(state.now()).toISOString();
  const alert = {
    id: nextId(state).slice(-16),
    code: "20100000",
    name: "CLUSTER_DEGRADED",
    description: "The MDM cluster is degraded.",
    severity: "CRITICAL",
    resource_type: "block-config",
    resource_name: "lab",
    resource_id: "0",
    details: null,
    timestamp: now,
    last_updated: now,
    cleared_timestamp: NOT_YET,
    ack_timestamp: NOT_YET,
    ...fields,
  };
  state.alerts.set(text(alert, "id"), alert);
  return text(alert, "id");
}

/** It stays in the list, with its time of update as it was: the harder case for a client. */
export function clearAlert(state: State, alert: Doc): void {
  alert.cleared_timestamp = new Date(state.now()).toISOString();
}
