import type { StoredDevice } from "../../store/device-record.ts";
import type { Fleet } from "../../store/devices.ts";
import type { Incident } from "../../store/incident-record.ts";
import type { Scope, Silence } from "../../store/silences.ts";
import { groupBy } from "../../text/group-by.ts";

// A device that is discovered again gets a new id, and only its service tag says who it is.

type Row = Pick<StoredDevice, "id" | "name" | "type" | "serviceTag" | "ipAddress">;

/** Gives the id that a device goes by now, for any that it has had. */
export type CurrentId = (id: string) => string;

/** What firmware gives for a tag that was never set. */
const NO_TAG = /^([0\W_]*|n\/?a|none|null|unknown|not \w+|default string|to be filled.*)$/;

function tagOf({ serviceTag = "" }: Row): string {
  return serviceTag.trim().toLowerCase();
}

/** The modules of a chassis can bear its tag, so the type counts too. */
export function hardwareOf(row: Row): string | undefined {
  return NO_TAG.test(tagOf(row)) ? undefined : `${row.type} ${tagOf(row)}`;
}

/**
 * The earlier record of each new row that has one, by the row's id. A tag that two devices share
 * names neither. `isListed` says whether the appliance has, or may still have, a row.
 */
export function predecessors(
  newcomers: readonly Row[],
  known: readonly StoredDevice[],
  isListed: (id: string) => boolean,
): Map<string, StoredDevice> {
  const currentId = currentIds(known);
  const earlier = groupBy(
    known.filter(({ id }) => currentId(id) === id),
    hardwareOf,
  );
  const found = new Map<string, StoredDevice>();
  for (const [hardware, [row, ...rivals]] of groupBy(newcomers, hardwareOf)) {
    const [was, ...others] = earlier.get(hardware) ?? [];
    if (!hardware || !row || !was || rivals.length + others.length > 0) continue;
    const isTwin = isSamePlace(was, row) && !was.formerIds?.includes(row.id);
    if (!isListed(was.id) || isTwin) found.set(row.id, was);
  }
  return found;
}

/** Two rows at once need more in common than a tag, and a name made from the tag is not more. */
function isSamePlace(was: Row, row: Row): boolean {
  if (row.ipAddress !== undefined && row.ipAddress === was.ipAddress) return true;
  return row.name === was.name && !row.name.toLowerCase().includes(tagOf(row));
}

export function formerIdsOf(id: string, was: StoredDevice): string[] | undefined {
  const ids = [...(was.formerIds ?? []), was.id].filter((each) => each !== id);
  return ids.length > 0 ? ids : undefined;
}

export function currentIds(devices: Fleet["all"]): CurrentId {
  const heirs = new Map<string, StoredDevice>();
  for (const device of devices) {
    for (const id of device.formerIds ?? []) {
      // Of several rows that name it, the newest has the longest line.
      if (!heirs.get(id)?.formerIds?.includes(device.id)) heirs.set(id, device);
    }
  }
  return (id) => heirs.get(id)?.id ?? id;
}

export function renameMembers(incident: Incident, currentId: CurrentId): Incident {
  const members = incident.members.map((member) => ({ ...member, id: currentId(member.id) }));
  return { ...incident, members };
}

export function renameSilenced(silence: Silence, currentId: CurrentId): Silence {
  return { ...silence, scope: renameScope(silence.scope, currentId) };
}

function renameScope(scope: Scope, currentId: CurrentId): Scope {
  if (scope.kind === "device") return { ...scope, id: currentId(scope.id) };
  return scope.kind === "incident" ? { ...scope, members: scope.members.map(currentId) } : scope;
}
