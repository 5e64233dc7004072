import { ALERT_SEVERITIES, type Alert, type AlertListing, AsmError } from "../../asm/index.ts";
import type { Appliance } from "../../config/appliances.ts";
import { review } from "../../incidents/review.ts";
import type { Services } from "../../operations/services.ts";
import { type OpenAlert, openAlerts, saveOpenAlerts } from "../../store/open-alerts.ts";
import { digest } from "../../text/ids.ts";
import { clip, compareNames, humanize } from "../../text/words.ts";

/** The worst are kept. */
const MOST_ALERTS = 2000;

/** Gives the task that lists PowerFlex's own alerts. Its failure costs nothing else. */
export function alertSweeper(services: Services, appliance: Appliance): () => Promise<void> {
  const { store, log, metrics, now } = services;
  const { name, client } = appliance;
  let lastProblem: string | undefined;

  return async () => {
    const listing = await client.alerts.list().catch((error: unknown) => {
      if (!(error instanceof AsmError)) throw error;
      const { kind, message: problem } = error;
      if (kind !== "not-found") metrics.errors.inc({ source: "appliance-alerts", kind });
      if (problem !== lastProblem) log.warn({ appliance: name, problem }, "Its alerts are unread");
      lastProblem = problem;
    });
    if (!listing) return;
    lastProblem = undefined;
    await store.transaction(async (tx) => {
      const before = await openAlerts(tx.notes, name);
      const open = stillOpen(before ?? [], listing, now());
      if (before?.length === 0 && open.length === 0) return;
      await saveOpenAlerts(tx.notes, name, open);
      const isNews = digest(await openAlerts(tx.notes, name)) !== digest(before ?? null);
      // The first list of devices brings a review of its own.
      if (isNews && (await tx.watches.get(name)).seenAt !== undefined)
        await review(services, tx, appliance);
    });
  };
}

/** The worst first. Only a complete list can end an alert by leaving it out. */
export function stillOpen(
  before: readonly OpenAlert[],
  { items, complete }: AlertListing,
  now: number,
): OpenAlert[] {
  const known = new Map(before.map((alert) => [alert.id, alert]));
  const listed = new Set(items.map(({ id }) => id));
  const open = items.flatMap((item) =>
    item.isCleared ? [] : stored(item, known.get(item.id), now),
  );
  const unseen = complete ? [] : before.filter(({ id }) => !listed.has(id));
  const mildness = ({ severity }: OpenAlert): number => ALERT_SEVERITIES.indexOf(severity);
  return [...open, ...unseen]
    .sort((a, b) => mildness(a) - mildness(b) || compareNames(a.id, b.id))
    .slice(0, MOST_ALERTS);
}

function stored(alert: Alert, was: OpenAlert | undefined, now: number): OpenAlert {
  const { id, name = "ALERT", severity, description, repair, resourceId, resourceName } = alert;
  const small = (words: (string | undefined)[]): string[] =>
    words.flatMap((word) => (word ? clip(word.trim().toLowerCase(), 200) : []));
  return {
    id,
    key: was?.key ?? digest([name, resourceId, resourceName, description]).slice(0, 16),
    severity,
    subject: clip(resourceName ?? "the system", 200),
    text: clip(description ?? humanize(name), 400),
    repair: repair && clip(repair, 400),
    names: small([resourceId, resourceName]),
    mentions: small(alert.mentions),
    since: was?.since ?? now,
  };
}
