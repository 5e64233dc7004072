import { setTimeout as sleep } from "node:timers/promises";
import type { Appliance } from "../../config/appliances.ts";
import { presentCause } from "../../incidents/causes/present.ts";
import { serverOf } from "../../incidents/causes/servers.ts";
import { causeFrom } from "../../incidents/idrac/findings.ts";
import { recordCause } from "../../incidents/idrac/record.ts";
import { sampleOf } from "../../incidents/idrac/sample.ts";
import type { Services } from "../../operations/services.ts";
import { asValue, type Idracs, RedfishError, type Server } from "../../redfish/index.ts";
import type { Fleet } from "../../store/devices.ts";
import type { Incident, Member } from "../../store/incident-record.ts";
import { SECOND } from "../../text/duration.ts";

interface Visit {
  incident: string;
  member: Member;
  server: Server;
  dueAt: number;
}

const IDRACS_AT_ONCE = 4;

/**
 * Gives the task that reads the iDRACs of failing servers. What is owed follows from the stored
 * incidents alone, so no alert waits for it, and a restart loses nothing.
 */
export function causeFinder(
  services: Services,
  appliance: Appliance,
  idracs: Idracs,
): (onStep: () => void) => Promise<void> {
  const { store, now, log, metrics } = services;
  /** Nothing is owed before `until`, unless the rules run again or the fleet changes. */
  let calm: { decidedAt: number | undefined; fleet: Fleet; until: number } | undefined;

  const due = async (): Promise<Visit[]> => {
    const { decidedAt } = await store.watches.get(appliance.name);
    const fleet = await store.devices.fleet(appliance.name);
    if (calm?.fleet === fleet && calm.decidedAt === decidedAt && now() < calm.until) return [];
    const incidents = await store.incidents.open([appliance]);
    const visits = incidents.reverse().flatMap((each) => visitsFor(each, fleet, idracs));
    calm = { decidedAt, fleet, until: Math.min(...visits.map(({ dueAt }) => dueAt)) };
    return visits.filter(({ dueAt }) => dueAt <= now()).sort((a, b) => a.dueAt - b.dueAt);
  };

  /** Gives whether to go on. */
  const pay = async ({ incident, member, server }: Visit): Promise<boolean> => {
    const outcome = await idracs.read(server, { withLog: false }).catch(asValue);
    if (outcome instanceof RedfishError) {
      const { kind, message: problem } = outcome;
      if (kind === "closed") return false;
      metrics.errors.inc({ source: "idrac", kind });
      log.warn({ appliance: appliance.name, device: member.name, problem }, "An iDRAC is unread");
    }
    const cause = causeFrom(outcome, member, now());
    await recordCause(services, appliance, { incident, member: member.id }, cause);
    return true;
  };

  // It looks for new failures while it waits, so that a silent iDRAC holds up no other.
  return async (onStep) => {
    const underWay = new Map<string, Promise<{ id: string; goesOn: boolean }>>();
    try {
      for (;;) {
        for (const visit of await due()) {
          const { id } = visit.member;
          if (underWay.has(id) || underWay.size >= IDRACS_AT_ONCE) continue;
          const ending = pay(visit).then((goesOn) => ({ id, goesOn }));
          // Its failure is thrown below, perhaps only after the next look at the store.
          ending.catch(() => {});
          underWay.set(id, ending);
        }
        if (underWay.size === 0) return;
        const tick = sleep(SECOND, undefined, { ref: false });
        const ended = await Promise.race([...underWay.values(), tick]);
        // Each visit has its own deadline, and a slow iDRAC must not make the bot look stalled.
        onStep();
        if (!ended) continue;
        if (!ended.goesOn) return;
        underWay.delete(ended.id);
      }
    } finally {
      await Promise.allSettled(underWay.values());
    }
  };
}

function visitsFor(incident: Incident, { byId }: Fleet, idracs: Idracs): Visit[] {
  const serverFor = ({ id }: Member): Server | undefined => {
    const device = byId.get(id);
    return device && serverOf(device, byId);
  };
  const sample = sampleOf(
    incident,
    (member) => serverFor(member) !== undefined,
    (member) => idracs.mayCall(serverFor(member)?.address ?? ""),
  );
  return sample.flatMap((member) => {
    const [server, cause] = [serverFor(member), presentCause(member)];
    const dueAt = cause ? cause.retry?.at : 0;
    return server && dueAt !== undefined ? { incident: incident.id, member, server, dueAt } : [];
  });
}
