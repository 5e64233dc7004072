import { z } from "zod";
import type { Needs } from "../../../operations/services.ts";
import type { Held } from "../../../store/page-record.ts";
import { MINUTE, SECOND } from "../../../text/duration.ts";
import type { Http, Outcome } from "../http.ts";
import { detailsOf, type Page } from "../page.ts";
import { holding, type Pager, type Telling } from "../pager.ts";

/** An alert outlives three renewals that fail. */
const LIFETIME = 4 * MINUTE;
/** An end that lies ahead of Alertmanager's clock is ignored. */
const BACKDATING = 5 * SECOND;
/** Less than the backdating, and more than the second that a `Date` header leaves out. */
const TOLERANCE = 3 * SECOND;

const pairs = z.record(z.string(), z.string());
const alertSchema = z.object({
  labels: pairs,
  annotations: pairs,
  generatorURL: z.string().optional(),
  openedAt: z.number(),
  isOver: z.boolean(),
});

/** Its times are given when it is sent. */
type Alert = z.output<typeof alertSchema>;

/** One peer of an Alertmanager cluster. Each must be told everything. */
export function alertmanager(
  url: string,
  http: Http,
  { now, monotonic }: Needs<"monotonic" | "now">,
): Pager {
  const { host, pathname } = new URL(url);
  /** What turns a monotonic time into the peer's, by which it tells firing from resolved. */
  let offset: number | undefined;
  let hasAnswered = false;

  async function post(alerts: Alert[], mayRepeat = true): Promise<Outcome> {
    // By a clock that is behind, a renewal would end the alert. An empty batch tells the time.
    const greeting = hasAnswered || alerts.length === 0 ? undefined : await post([], false);
    if (greeting?.type === "failed") return greeting;
    const began = monotonic();
    const at = offset === undefined ? now() : began + offset;
    const json = JSON.stringify(alerts.map((alert) => timed(alert, at, now() - alert.openedAt)));
    const outcome = await http(`${url}/api/v2/alerts`, { method: "POST", json, isExplained: true });
    hasAnswered ||= outcome.type === "sent";
    if (outcome.type !== "sent" || outcome.date === undefined) return outcome;
    offset = outcome.date - monotonic();
    const wasWrong = Math.abs(began + offset - at) > TOLERANCE;
    return wasWrong && mayRepeat ? post(alerts, false) : outcome;
  }

  return {
    name: `alertmanager ${host}${pathname.replace(/\/$/, "")}`,
    account: "",
    tell,
    send: (event) => post(z.array(alertSchema).parse(event)),
    renew: (pages) => post(pages.filter(isFiring).map((page) => alertOf(page, page, false))),
    probe: () => http(`${url}/-/ready`, { method: "GET" }),
  };
}

/** It has no acknowledgement, and would go on notifying of what is silenced. */
function isFiring({ status }: Pick<Page, "status">): boolean {
  return status === "firing" || status === "acknowledged";
}

/** The labels are the identity: when they change, the alert that had the old ones must be ended. */
function tell(page: Page, held: Held | undefined): Telling | undefined {
  const next = holding(page);
  if (next.gist === held?.gist) return undefined;
  const isSame = isFiring(page) && held?.round === page.round && held.severity === page.severity;
  const alerts = [
    ...(isFiring(page) ? [alertOf(page, page, false)] : []),
    ...(held && isFiring(held) && !isSame ? [alertOf(page, held, true)] : []),
  ];
  return { events: alerts.length > 0 ? [alerts] : [], held: next };
}

function alertOf(page: Page, as: Pick<Page, "round" | "severity">, isOver: boolean): Alert {
  const { incident, source, kind, summary, status, link, openedAt } = page;
  const labels = { incident, appliance: source, kind, severity: as.severity, round: `${as.round}` };
  return {
    labels: { alertname: "AsmIncident", ...labels },
    annotations: { summary, status, ...detailsOf(page) },
    generatorURL: link,
    openedAt,
    isOver,
  };
}

function timed({ openedAt: _, isOver, ...alert }: Alert, at: number, age: number): object {
  return {
    ...alert,
    startsAt: new Date(at - Math.max(age, BACKDATING)).toISOString(),
    endsAt: new Date(isOver ? at - BACKDATING : at + LIFETIME).toISOString(),
  };
}
