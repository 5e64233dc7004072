import { randomBytes } from "node:crypto";
import { Webhook } from "standardwebhooks";
import { startAlertmanager } from "../dist/simulator/pagers/alertmanager.js";
import { startHeartbeat } from "../dist/simulator/pagers/heartbeat.js";
import { startPagerDuty } from "../dist/simulator/pagers/pagerduty.js";
import { startWebhook } from "../dist/simulator/pagers/webhook.js";

/** One stand-in of each kind, and the `paging` section that names them. */
export async function startPagers() {
  const secret = `whsec_${randomBytes(32).toString("base64")}`;
  const all = await Promise.all([
    startPagerDuty(),
    startAlertmanager(),
    startWebhook((body, headers) => new Webhook(secret).verify(body, headers)),
    startHeartbeat(),
  ]);
  const [pagerduty, alertmanager, webhook, heartbeat] = all.map(({ url }) => url);
  return {
    all,
    paging: {
      pagerduty: { routingKey: randomBytes(16).toString("hex"), url: pagerduty },
      alertmanager: { urls: [alertmanager] },
      webhook: { url: webhook, secret },
      heartbeat: { url: heartbeat },
    },
    close: () => Promise.all(all.map(({ close }) => close())),
  };
}
