import { randomUUID } from "node:crypto";
import { z } from "zod";
import { jsonIn, type Receiver, startReceiver } from "./receiver.ts";

const LARGEST_BODY = 512 * 1024;
const CALLS_A_MINUTE = 120;

const routing_key = z.string().regex(/^[A-Za-z0-9]{32}$/, "should be 32 characters");
const dedup_key = z.string().min(1).max(255);

const trigger = z.strictObject({
  routing_key,
  event_action: z.literal("trigger"),
  dedup_key: dedup_key.default(() => randomUUID()),
  payload: z.strictObject({
    summary: z.string().min(1).max(1024),
    source: z.string().min(1),
    severity: z.enum(["critical", "error", "warning", "info"]),
    timestamp: z.iso.datetime({ offset: true }).optional(),
    component: z.string().optional(),
    group: z.string().optional(),
    class: z.string().optional(),
    custom_details: z.record(z.string(), z.unknown()).optional(),
  }),
  links: z.array(z.strictObject({ href: z.url(), text: z.string().optional() })).optional(),
});

const eventSchema = z.discriminatedUnion("event_action", [
  trigger,
  z.object({ routing_key, event_action: z.enum(["acknowledge", "resolve"]), dedup_key }),
]);

/** Each one has woken somebody. */
export interface PagerDutyAlert {
  status: "triggered" | "acknowledged" | "resolved";
  /** The trigger that opened it, and those that joined it. */
  triggers: z.output<typeof trigger>[];
  routingKey: string;
  dedupKey: string;
}

export interface PagerDuty extends Receiver {
  alerts: PagerDutyAlert[];
}

/** PagerDuty's Events API v2, as it is documented. `url` is the endpoint. */
export async function startPagerDuty(now: () => number = Date.now): Promise<PagerDuty> {
  const alerts: PagerDutyAlert[] = [];
  let calls: { key: string; at: number }[] = [];

  const receiver = await startReceiver(now, (request, refuse) => {
    if (request.method !== "POST" || request.path !== "/v2/enqueue") return { status: 404 };
    if (Buffer.byteLength(request.body) > LARGEST_BODY) return refuse(400, "Event is too large");
    const { data: event, error } = eventSchema.safeParse(jsonIn(request));
    if (!event) return refuse(400, `Event object is invalid: ${z.prettifyError(error)}`);

    const { routing_key: routingKey, dedup_key: dedupKey } = event;
    calls = [...calls.filter(({ at }) => at > now() - 60_000), { key: routingKey, at: now() }];
    if (calls.filter(({ key }) => key === routingKey).length > CALLS_A_MINUTE)
      return refuse(429, "Requests for this service are arriving too quickly");

    const open = alerts
      .filter(({ status }) => status !== "resolved")
      .find((alert) => alert.routingKey === routingKey && alert.dedupKey === dedupKey);
    if (event.event_action === "trigger") {
      if (open) open.triggers.push(event);
      else alerts.push({ status: "triggered", triggers: [event], routingKey, dedupKey });
    } else if (open) open.status = event.event_action === "resolve" ? "resolved" : "acknowledged";
    const body = { status: "success", message: "Event processed", dedup_key: dedupKey };
    return { status: 202, body: JSON.stringify(body) };
  });
  return { ...receiver, url: `${receiver.url}v2/enqueue`, alerts };
}
