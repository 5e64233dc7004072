import { groupBy } from "../../../group-by.ts";
import type { Incident, Member } from "../../../store/incident-record.ts";
import { newMember } from "./member.ts";
import { isHeldBack, silenceOn } from "./muting.ts";
import { readingOf } from "./reading.ts";
import { APPLIANCE_ID, isLive } from "./standing.ts";
import type { Context } from "./terms.ts";

export interface Opening {
  kind: Incident["kind"];
  members: Member[];
}

export interface Placement {
  /** By the id of the open incident that they join. */
  joining: Map<string | undefined, Member[]>;
  openings: Opening[];
}

/** Finds the failures that are on no card yet and may be told of, and gives each its card. */
export function placeFailures(incidents: readonly Incident[], context: Context): Placement {
  const homes = new Map<string | undefined, string>(
    incidents.flatMap(({ id, members }) => members.filter(isLive).map((each) => [each.id, id])),
  );
  const unwell = context.fleet.all.filter(({ unwellSince }) => unwellSince !== undefined);
  const failuresOf = (subjects: readonly { id: string }[]): Member[] =>
    subjects.flatMap(({ id }) => (homes.has(id) ? [] : (failureOf(id, context) ?? [])));

  const storm = incidents.findLast((each) => each.kind === "storm" && isGrowing(each, context));
  const joining = groupBy(failuresOf(unwell), ({ chassisId }) => {
    return (chassisId ? homes.get(chassisId) : undefined) ?? storm?.id;
  });
  const openings: Opening[] = [
    { kind: "appliance", members: failuresOf([{ id: APPLIANCE_ID }]) },
    ...openingsFor(joining.get(undefined) ?? [], context),
  ];
  return { joining, openings: openings.filter(({ members }) => members.length > 0) };
}

function isGrowing({ members, grewAt }: Incident, { clock, policy }: Context): boolean {
  return members.some(isLive) && clock.now - grewAt <= policy.stormWindow;
}

function failureOf(id: string, context: Context): Member | undefined {
  const reading = readingOf(id, context);
  const member = reading && newMember(reading);
  if (!member || silenceOn(member, context) || isHeldBack(member, context)) return;
  return member;
}

/** The first decision can come well after the first list, and what failed between them is news. */
function openingsFor(members: Member[], context: Context): Opening[] {
  const { isStarted, firstSeenAt = 0 } = context.watch;
  const isOld = ({ since }: Member): boolean => !isStarted && since <= firstSeenAt;
  const news = members.filter((member) => !isOld(member));
  return [{ kind: "summary", members: members.filter(isOld) }, ...cardsFor(news, context)];
}

function cardsFor(members: Member[], { policy }: Context): Opening[] {
  const ids = new Set<string | undefined>(members.map(({ id }) => id));
  const families = groupBy(members, ({ id, chassisId }) => (ids.has(chassisId) ? chassisId : id));
  if (families.size > policy.stormAbove) return [{ kind: "storm", members }];
  return [...families.values()].map((family) => ({ kind: "device", members: family }));
}
