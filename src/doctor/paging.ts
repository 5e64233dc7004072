import type { PagingConfig } from "../config/paging.ts";
import type { ProxySettings } from "../config/proxy.ts";
import { drillFor } from "../notifications/paging/drill.ts";
import type { Outcome } from "../notifications/paging/http.ts";
import type { Pager } from "../notifications/paging/pager.ts";
import { connectToPagers } from "../notifications/paging/pagers/connect.ts";
import { type Finding, failed, ok, type Section, unchecked, warning } from "./finding.ts";

export interface PagingSurroundings {
  now: () => number;
  /** Asks for a test page, which stays open until this resolves. */
  whilePaged?: (() => Promise<void>) | undefined;
}

const ADVICE: Readonly<Record<number, string>> = {
  400: "Check its key or secret in the config.",
  401: "Check its secret, or the user and password in its URL.",
  403: "Check its secret, or the user and password in its URL.",
  404: "Check the path in its URL.",
  429: "It is busy. Try again in a minute.",
};

export async function* checkPaging(
  config: PagingConfig,
  proxy: ProxySettings,
  { now, whilePaged }: PagingSurroundings,
): AsyncGenerator<Section> {
  const clocks = { now, monotonic: () => performance.now() };
  const { pagers, close } = connectToPagers(config, proxy, clocks);
  try {
    const probes = await Promise.all(pagers.map(probe));
    yield { title: "Paging", findings: [...probes, ...checkKeys(config)] };
    if (whilePaged && pagers.length > 0) yield* page(pagers, now(), whilePaged);
  } finally {
    await close();
  }
}

async function probe(pager: Pager): Promise<Finding> {
  const outcome = await pager.probe();
  if (outcome.type !== "sent") return fault(`${pager.name} cannot be paged`, outcome);
  const answer = `${pager.name} answers (${outcome.reason}).`;
  const proof = "Only a test page proves the rest: --page.";
  // A receiver may refuse HEAD and take events, but then a wrong URL looks the same.
  const doubt = adviceOn(outcome);
  return doubt
    ? warning(answer, `If it answers events so too: ${doubt}`, proof)
    : ok(`${answer} ${proof}`);
}

function checkKeys({ pagerduty, alertmanager, heartbeat }: PagingConfig): Finding[] {
  const findings = [];
  if (pagerduty && pagerduty.routingKey.length !== 32) {
    const advice = "Take the Integration Key of an Events API v2 integration, not an API token.";
    findings.push(warning("paging.pagerduty.routingKey does not have 32 characters.", advice));
  }
  if (heartbeat) {
    const why = "A ping from here would hide a dead bot. Look at the monitor once the bot runs.";
    findings.push(unchecked("The heartbeat was not pinged.", why));
  } else if (alertmanager) {
    const cost = "If the bot dies, its alerts in Alertmanager lapse as if all had recovered.";
    findings.push(warning(cost, "Set paging.heartbeat."));
  }
  return findings;
}

async function* page(
  pagers: Pager[],
  now: number,
  whilePaged: () => Promise<void>,
): AsyncGenerator<Section> {
  const drills = await Promise.all(
    pagers.map(async (pager) => {
      const drill = drillFor(pager, now);
      return { name: pager.name, drill, outcome: await drill.trigger() };
    }),
  );
  const triggers = drills.map(({ name, outcome }) =>
    outcome.type === "sent"
      ? ok(`${name} took the test page.`)
      : fault(`${name} did not take the test page`, outcome),
  );
  yield { title: "Test page", findings: triggers };
  if (drills.some(({ outcome }) => outcome.type === "sent")) await whilePaged();

  const resolves = drills.map(async ({ name, drill, outcome }) => {
    // One whose answer was lost may be open too.
    const { type, reason } = await drill.resolve();
    if (outcome.type !== "sent") return [];
    if (type === "sent") return [ok(`${name} took its resolution.`)];
    return [failed(`${name} did not take its resolution (${reason}).`, "Resolve it there.")];
  });
  const findings = (await Promise.all(resolves)).flat();
  if (findings.length > 0) yield { title: "End of the test page", findings };
}

function adviceOn({ status = 0 }: Outcome): string | undefined {
  if (status >= 300 && status < 400)
    return "Give the URL that it redirects to. No redirect is followed.";
  return status >= 502 ? "Check that it is running, behind its proxy." : ADVICE[status];
}

function fault(what: string, outcome: Outcome): Finding {
  const way = "Check its URL, and the way there: DNS, firewall, HTTPS_PROXY, NODE_EXTRA_CA_CERTS.";
  return failed(`${what} (${outcome.reason}).`, adviceOn(outcome) ?? way);
}
