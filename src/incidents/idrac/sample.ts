import type { Incident, Member } from "../../store/incident-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { isFailing } from "../rules/standing.ts";

/** How many of a card's failing servers speak for the rest. */
export const SAMPLE = 8;
/** Others take the place of those that recover, but a slow recovery must not visit them all. */
const MOST_EVER = 24;

/** The members whose iDRACs are read. `isWorthReading` says which to prefer. */
export function sampleOf(
  { members }: Incident,
  hasIdrac: (member: Member) => boolean,
  isWorthReading: (member: Member) => boolean,
): Member[] {
  const servers = members.filter((member) => isFailing(member) && hasIdrac(member));
  const known = servers.filter(({ causes }) => causes);
  const ever = members.filter(({ causes }) => causes).length;
  const room = Math.min(SAMPLE - known.length, MOST_EVER - ever);
  if (room <= 0) return known;
  // One that cannot be read is taken only to say why, where no other can.
  const worthy = servers.filter(isWorthReading);
  const fresh = (worthy.length > 0 ? worthy : servers).filter(({ causes }) => !causes);
  return [...known, ...varied(fresh).slice(0, room)];
}

/** Each kind of failure in turn, the reds first, so that a rare one is not crowded out. */
function varied(members: Member[]): Member[] {
  const kindOf = ({ severity, message = "" }: Member): string =>
    `${severity} ${message.replace(/\S*\d\S*/g, "")}`;
  const isRed = ({ severity }: Member): number => Number(severity === "red");
  return [...groupBy(members, kindOf).values()]
    .flatMap((kind) => kind.map((member, turn) => ({ member, turn })))
    .sort((a, b) => a.turn - b.turn || isRed(b.member) - isRed(a.member))
    .map(({ member }) => member);
}
