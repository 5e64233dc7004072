import { createHmac } from "node:crypto";
import { keyIn, type WebhookConfig } from "../../../config/paging.ts";
import { HOUR, SECOND } from "../../../text/duration.ts";
import { digest } from "../../../text/ids.ts";
import type { Http } from "../http.ts";
import { holding, type Pager } from "../pager.ts";
import { incidentEvent } from "./webhook-events.ts";

export const WEBHOOK = "webhook";

/** A receiver of Standard Webhooks. */
export function webhook({ url, secret }: WebhookConfig, http: Http, now: () => number): Pager {
  const { host, pathname } = new URL(url);
  return {
    name: WEBHOOK,
    account: digest([host, pathname]),
    // A receiver with another secret often answers 400.
    refusalsRetriedFor: HOUR,
    tell(page, held) {
      const next = holding(page);
      if (next.gist === held?.gist) return undefined;
      return { events: [incidentEvent(page, held, now())], held: next };
    },
    send(event, id) {
      const json = JSON.stringify(event);
      const timestamp = String(Math.floor(now() / SECOND));
      const signatures = secret.map((each) => sign(each, `${id}.${timestamp}.${json}`));
      const headers = {
        "webhook-id": id,
        "webhook-timestamp": timestamp,
        "webhook-signature": signatures.join(" "),
      };
      return http(url, { method: "POST", headers, json });
    },
    async probe() {
      // Any event could set something off, and a receiver may answer other methods as it likes.
      const outcome = await http(url, { method: "HEAD" });
      return outcome.status === undefined ? outcome : { ...outcome, type: "sent" };
    },
  };
}

export function sign(secret: string, content: string): string {
  return `v1,${createHmac("sha256", keyIn(secret)).update(content).digest("base64")}`;
}
