import { z } from "zod";
import { jsonIn, type Receiver, startReceiver } from "./receiver.ts";

const LARGEST_BODY = 20_000;

const bodySchema = z.looseObject({
  type: z.string().regex(/^\w+(\.\w+)*$/),
  timestamp: z.iso.datetime(),
  data: z.record(z.string(), z.unknown()),
});

const headersSchema = z.object({
  "webhook-id": z.string().regex(/^[^.]+$/),
  "webhook-timestamp": z.string().regex(/^\d{10}$/),
  "webhook-signature": z.string(),
});

export interface WebhookReceiver extends Receiver {
  /** In the order of their arrival. A repeated id counts once. */
  events: z.output<typeof bodySchema>[];
}

/** A receiver of Standard Webhooks. `verify` throws, as the standard's libraries do. */
export async function startWebhook(
  verify: (body: string, headers: Record<string, string>) => unknown,
): Promise<WebhookReceiver> {
  const events: WebhookReceiver["events"] = [];
  const bodies = new Map<string, string>();

  const receiver = await startReceiver(Date.now, (request, refuse) => {
    const { method, body } = request;
    if (method !== "POST") return { status: 405 };
    if (Buffer.byteLength(body) > LARGEST_BODY) return refuse(413, "The body is over 20 KB");
    try {
      const headers = headersSchema.parse(request.headers);
      const id = headers["webhook-id"];
      verify(body, headers);
      if (!bodies.has(id)) events.push(bodySchema.parse(jsonIn(request)));
      else if (bodies.get(id) !== body) return refuse(400, `${id} came with two bodies`);
      bodies.set(id, body);
      return { status: 204 };
    } catch (error) {
      return refuse(400, String(error));
    }
  });
  return { ...receiver, events };
}
