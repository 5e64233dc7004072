import { Webhook } from "standardwebhooks";
import { groupBy } from "../../src/text/group-by.ts";
import { startPagers, WEBHOOK_SECRET } from "../support/pagers.ts";

/** The bots' clock jumps by hours, so only the signature counts here, and not its age. */
function verify(body, headers) {
  const at = new Date(headers["webhook-timestamp"] * 1000);
  const expected = new Webhook(WEBHOOK_SECRET).sign(headers["webhook-id"], at, body);
  if (headers["webhook-signature"] !== expected) throw new Error("The signature is wrong");
}

/** Each kind of pager, and what went wrong by their own records. Stories add to `failures`. */
export async function startChaosPagers() {
  const { pagerduty, alertmanager, webhook, paging } = await startPagers(Date.now, verify);
  const all = [pagerduty, alertmanager, webhook];
  const failures = [];
  const incidentEvents = () => webhook.events.filter(({ type }) => type.startsWith("incident."));

  /** What each page said as it woke someone. */
  const woken = () => ({
    pagerduty: pagerduty.alerts.map(({ triggers }) => triggers[0].payload.summary),
    alertmanager: alertmanager.fired.map(({ annotations }) => annotations.summary),
    webhook: incidentEvents()
      .filter(({ type }) => type === "incident.triggered")
      .map(({ data }) => data.summary),
  });
  const pagedTimes = (isWrong) =>
    Object.entries(woken()).flatMap(([pager, summaries]) =>
      failures
        .filter((name) =>
          isWrong(summaries.filter((each) => each.includes(`${name} is red`)).length),
        )
        .map((name) => `${name} at ${pager}`),
    );
  const leftOpen = () => [
    ...pagerduty.alerts.filter(({ status }) => status !== "resolved").map((each) => each.dedupKey),
    ...alertmanager.firing().map(({ labels }) => `${labels.incident} at alertmanager`),
    ...[...groupBy(incidentEvents(), ({ data }) => data.id)]
      .filter(([, events]) => events.at(-1).type !== "incident.resolved")
      .map(([id]) => `${id} at webhook`),
  ];

  return {
    all,
    // Each of many starts would ping, faster than a monitor allows.
    paging: { ...paging, heartbeat: undefined },
    failures,
    leftOpen,
    clearFaults() {
      for (const pager of all) pager.clearFaults();
    },
    wrong: () => ({
      "lost pages": pagedTimes((times) => times === 0),
      "doubled pages": pagedTimes((times) => times > 1),
      "pages left open": leftOpen(),
    }),
  };
}
