import { Webhook } from "standardwebhooks";
import { expect, onTestFinished } from "vitest";
import { startAlertmanager } from "../../src/simulator/pagers/alertmanager.ts";
import { startHeartbeat } from "../../src/simulator/pagers/heartbeat.ts";
import { startPagerDuty } from "../../src/simulator/pagers/pagerduty.ts";
import { startWebhook } from "../../src/simulator/pagers/webhook.ts";

export const ROUTING_KEY = "R0123456789abcdef0123456789abcde";
export const WEBHOOK_SECRET = "whsec_YXNtLWJvdC10ZXN0LXNlY3JldC0wMTIz";
export const PEER_LOGIN = "bot:peer-pa55word";

/** The library's own check, by a clock that need not be the real one. */
export function verifier(secret, now = Date.now) {
  return (body, headers) => {
    const [realNow, at] = [Date.now, now()];
    Date.now = () => at;
    try {
      return new Webhook(secret).verify(body, headers);
    } finally {
      Date.now = realNow;
    }
  };
}

/** One of each pager on loopback, and the `paging` section that names them all. */
export async function startPagers(now = Date.now, verify = verifier(WEBHOOK_SECRET, now)) {
  const pagers = {
    pagerduty: await startPagerDuty(now),
    alertmanager: await startAlertmanager(now, PEER_LOGIN),
    webhook: await startWebhook(verify),
    heartbeat: await startHeartbeat(now),
  };
  onTestFinished(async () => {
    await Promise.all(Object.values(pagers).map((each) => each.close()));
    expect(Object.values(pagers).flatMap(({ violations }) => violations)).toEqual([]);
  });
  const paging = {
    pagerduty: { routingKey: ROUTING_KEY, url: pagers.pagerduty.url },
    alertmanager: { urls: [pagers.alertmanager.url.replace("//", `//${PEER_LOGIN}@`)] },
    webhook: { url: `${pagers.webhook.url}hook?token=t0ken-in-the-url`, secret: WEBHOOK_SECRET },
    heartbeat: { url: pagers.heartbeat.url },
  };
  return { ...pagers, paging };
}
