import { incidentCardKey } from "../../incidents/announce.ts";
import { replyFor } from "../../incidents/cards/replies.ts";
import { isFailing, isLive } from "../../incidents/rules/standing.ts";
import type { Needs } from "../../operations/services.ts";
import type { Incident, Member } from "../../store/incident-record.ts";

/** Closes the incidents of appliances that have left the config, which no sweep would ever end. */
export async function retireIncidents({
  store,
  config,
  now,
  paging,
}: Needs<"config" | "now" | "paging" | "store">): Promise<void> {
  const names = await store.incidents.appliancesWithOpen();
  const gone = names.filter((name) => !Object.hasOwn(config.appliances, name));
  if (gone.length === 0) return;

  await store.transaction(async (tx) => {
    for (const open of await tx.incidents.open(gone.map((name) => ({ name })))) {
      const incident = retire(open, now());
      const key = incidentCardKey(incident.id);
      await tx.incidents.save((await paging?.follow(tx, incident)) ?? incident);
      await tx.outbox.redraw(key);
      await tx.outbox.reply(key, replyFor(config, incident, { reason: "closed" }));
    }
  });
}

function retire(incident: Incident, now: number): Incident {
  const members = incident.members.map((member): Member => {
    if (!isLive(member)) return member;
    return { ...member, status: isFailing(member) ? "removed" : "settled", silence: undefined };
  });
  return { ...incident, members, escalation: undefined, closedAt: now, isRetired: true };
}
