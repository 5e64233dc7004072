import type { Call } from "../../chat/declare/call.ts";
import { followClock } from "../../incidents/follow-clock.ts";
import { review } from "../../incidents/review.ts";
import type { Services } from "../../operations/services.ts";
import type { Silence } from "../../store/silences.ts";
import type { Queries } from "../../store/store.ts";

/** Stores and audits silences that are new or ended, and lets the cards follow at once. */
export async function saveSilences(
  services: Services,
  tx: Queries,
  { user: actor, origin: { channel } }: Call,
  { action, silences }: { action: "silence" | "unsilence"; silences: Silence[] },
): Promise<void> {
  const touched = new Set(silences.flatMap(({ appliances }) => appliances));
  for (const name of touched) await followClock(services, tx, name);
  for (const silence of silences) {
    const { id, label: target, startsAt, endsAt, reason } = silence;
    const span = [startsAt, endsAt].map((at) => new Date(at).toISOString()).join(" to ");
    const detail = [id, action === "silence" && span, reason].filter(Boolean).join(", ");
    await tx.silences.save(silence);
    for (const appliance of silence.appliances)
      await tx.audit.add({
        actor,
        action,
        outcome: "succeeded",
        appliance,
        target,
        channel,
        detail,
      });
  }
  for (const appliance of services.appliances)
    if (touched.has(appliance.name)) await review(services, tx, appliance);
}
