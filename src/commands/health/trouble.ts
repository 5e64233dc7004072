import { incidentBrief } from "../../incidents/cards/brief.ts";
import { ACKNOWLEDGE, DETAILS } from "../../incidents/cards/buttons.ts";
import { HEALTH_ICONS, healthWord, short } from "../../incidents/cards/labels.ts";
import { byUrgency } from "../../incidents/cards/row.ts";
import { lacksAck } from "../../incidents/rules/acknowledge.ts";
import { isLive } from "../../incidents/rules/standing.ts";
import type { Needs } from "../../operations/services.ts";
import { type Block, button, lines, section } from "../../slack/blocks.ts";
import { join, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import type { Incident } from "../../store/incident-record.ts";
import { clip, count } from "../../text/words.ts";

const MOST_DEVICES = 5;

interface Options {
  /** How many incidents are shown. */
  most: number;
  /** The reader is on call, so an unanswered incident gets that button in place of Details. */
  canAck?: boolean;
}

/** What is broken, worst first: the incidents, and then the unwell devices that none follows. */
export async function troubleBlocks(
  services: Needs<"appliances" | "now" | "store">,
  incidents: readonly Incident[],
  unwell: readonly StoredDevice[],
  { most, canAck = false }: Options,
): Promise<Block[]> {
  const briefs = byUrgency(incidents)
    .slice(0, most)
    .map(async (incident) => {
      const action = canAck && incident.members.some(lacksAck) ? ACKNOWLEDGE : DETAILS;
      return section(await incidentBrief(services, incident), button(action, incident.id));
    });
  const followed = new Set(
    incidents.flatMap(({ members }) => members.filter(isLive).map(({ id }) => id)),
  );
  const others = unwell.filter(({ id }) => !followed.has(id));
  const [unshown, unlisted] = [incidents.length - most, others.length - MOST_DEVICES];
  return [
    ...(await Promise.all(briefs)),
    ...lines([
      unshown > 0 && `and ${count(unshown, "more incident")}`,
      ...others.slice(0, MOST_DEVICES).map(deviceLine),
      unlisted > 0 && `and ${count(unlisted, "more device")}`,
    ]),
  ];
}

function deviceLine({ name, health, healthMessage }: StoredDevice): Mrkdwn {
  return join([
    md`${HEALTH_ICONS[health]} *${short(name)}*`,
    healthWord(health),
    healthMessage && clip(healthMessage, 150),
    "no incident",
  ]);
}
