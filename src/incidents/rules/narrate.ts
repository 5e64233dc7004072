import type { Incident, Member, Notice } from "../../store/incident-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { isFailing, isFlapping, isLive } from "./standing.ts";
import type { Effect, Step } from "./terms.ts";

/** How many of each a thread gets. The card shows the rest. */
const RATIONS: Readonly<Record<Notice, number>> = {
  recovered: 1,
  relapsed: 1,
  flapping: 1,
  joined: 3,
};

/** The thread's history, which alerts nobody: at most one rationed reply for a change. */
export function narrate(before: Incident, current: Incident): Step {
  const incident = withFreshRations(current);
  const { said } = incident;
  const hasRoom = (notice: Notice): boolean =>
    said.filter((each) => each === notice).length < RATIONS[notice];
  const news = newsOf(before, incident).find(([notice, who]) => who.length > 0 && hasRoom(notice));
  if (!news) return { incident, effects: [] };
  const [reason, members] = news;
  return { incident: { ...incident, said: [...said, reason] }, effects: [{ reason, members }] };
}

/** Once a flap is over, the next recovery is news again. */
function withFreshRations(incident: Incident): Incident {
  const isSteady = incident.members.filter(isLive).every(({ changes }) => changes === 1);
  if (!isSteady) return incident;
  return { ...incident, said: incident.said.filter((notice) => notice === "joined") };
}

function newsOf(before: Incident, { members, said }: Incident): [Notice, Member[]][] {
  const known = new Set(before.members.filter(isLive).map(({ id }) => id));
  const failing = members.filter(isFailing);
  const wasFailing = before.members.some(isFailing);
  const recovered = members.filter(({ status }) => status === "recovered");
  return [
    ["recovered", wasFailing && failing.length === 0 ? recovered : []],
    ["flapping", members.filter(isFlapping)],
    ["relapsed", wasFailing || said.includes("flapping") ? [] : failing],
    ["joined", failing.filter(({ id }) => !known.has(id))],
  ];
}

/** Closing is only worth a reply if the thread's last word is not already a plain recovery. */
export function close(incident: Incident, now: number): Step {
  const isPlain = incident.said.at(-1) === "recovered" && incident.members.every(isSettled);
  return {
    incident: { ...incident, closedAt: now, escalation: undefined },
    effects: isPlain ? [] : [{ reason: "closed" }],
  };
}

function isSettled({ status }: Member): boolean {
  return status === "settled";
}

/** Puts a silence that has just come to cover something on the card into the thread. */
export function newSilences(before: Incident, { members }: Incident): Effect[] {
  const known = new Set(before.members.map(({ silence }) => silence?.id));
  const covered = members.filter(({ silence }) => silence && !known.has(silence.id));
  const bySilence = groupBy(covered, ({ silence }) => silence?.id);
  return [...bySilence.values()].map((some) => ({ reason: "silenced", members: some }));
}
