import { z } from "zod";
import { jsonIn, type Receiver, startReceiver } from "./receiver.ts";

const RESOLVE_TIMEOUT = 5 * 60_000;
const NAME = /^[A-Za-z_]\w*$/;

const time = z.iso.datetime({ offset: true }).transform(Date.parse);
const pairs = z.record(z.string(), z.string());
const batchSchema = z.array(
  z.strictObject({
    labels: pairs,
    annotations: pairs.default({}),
    startsAt: time.optional(),
    endsAt: time.optional(),
    generatorURL: z.url().optional(),
  }),
);

type Posted = z.output<typeof batchSchema>[number];
export type Alert = Omit<Posted, "startsAt" | "endsAt"> & { startsAt: number; endsAt: number };

export interface Alertmanager extends Receiver {
  firing(): Alert[];
  /** Each alert as it began to fire. Each time, somebody is notified. */
  fired: Alert[];
  /** It keeps alerts in memory only. */
  restart(): void;
}

/** Alertmanager's API v2, as 0.25 behaves. `login` is `user:password`. */
export async function startAlertmanager(
  now: () => number = Date.now,
  login?: string,
): Promise<Alertmanager> {
  const alerts = new Map<string, Alert>();
  const fired: Alert[] = [];
  const isFiring = (alert: Alert | undefined): alert is Alert => !!alert && alert.endsAt > now();

  /** Gives what is wrong with it, if anything. */
  function take(posted: Posted): string[] {
    const { endsAt = now() + RESOLVE_TIMEOUT, startsAt = posted.endsAt ?? now() } = posted;
    const kept = Object.entries(posted.labels).filter(([, value]) => value !== "");
    const names = Object.keys({ ...posted.labels, ...posted.annotations });
    if (kept.length === 0) return ["at least one label pair required"];
    if (!names.every((name) => NAME.test(name))) return [`invalid name among ${names}`];
    if (endsAt < startsAt) return ["start time must be before end time"];

    const identity = JSON.stringify(kept.sort());
    const old = alerts.get(identity);
    const alert = { ...posted, labels: Object.fromEntries(kept), startsAt, endsAt };
    if (isFiring(alert) && isFiring(old)) {
      alert.startsAt = Math.min(old.startsAt, startsAt);
      alert.endsAt = Math.max(old.endsAt, endsAt);
    } else if (isFiring(alert)) fired.push(alert);
    alerts.set(identity, alert);
    return [];
  }

  const receiver = await startReceiver(now, (request, refuse) => {
    const { method, path, headers } = request;
    const expected = login && `Basic ${Buffer.from(login).toString("base64")}`;
    if (expected && headers.authorization !== expected) return { status: 401 };
    if (method === "GET" && path === "/-/ready") return { status: 200, body: "OK" };
    if (method !== "POST" || path !== "/api/v2/alerts") return { status: 404 };
    const json = jsonIn(request);
    if (json === undefined) return refuse(415, "unsupported media type");
    const { data: batch, error } = batchSchema.safeParse(json);
    if (!batch) return refuse(422, z.prettifyError(error));
    // The valid ones are stored even so.
    const faults = batch.flatMap(take);
    return faults.length > 0 ? refuse(400, faults.join("; ")) : { status: 200 };
  });
  return {
    ...receiver,
    fired,
    firing: () => [...alerts.values()].filter(isFiring),
    restart: () => alerts.clear(),
  };
}
