import { count } from "../text/words.ts";
import { decodeRows } from "./json.ts";
import type { Lineage } from "./rename.ts";
import { silenceSchema } from "./silences.ts";
import type { Database } from "./tables.ts";

/** An appliance that the config lacks, and its open records in words: `2 deployments, 1 silence`. */
export interface Orphan {
  name: string;
  records: string;
}

const OPEN = [
  ["deployment", "deployments", "gone_at"],
  ["open request", "operations", "ended_at"],
  ["open incident", "incidents", "closed_at"],
] as const;

/** The names in the store that have open records, and are no appliance's, now or formerly. */
export async function findOrphans(
  db: Database,
  now: number,
  appliances: Lineage,
): Promise<Orphan[]> {
  const known = Object.entries(appliances).flatMap(([name, { formerly }]) => [name, ...formerly]);
  const owners = new Map<string, string[]>();
  for (const [noun, table, end] of OPEN) {
    const rows = await db.selectFrom(table).select("appliance").where(end, "is", null).execute();
    owners.set(
      noun,
      rows.map(({ appliance }) => appliance),
    );
  }
  const rows = await db.selectFrom("silences").select("data").where("ends_at", ">", now).execute();
  owners.set(
    "silence",
    decodeRows(silenceSchema, rows).flatMap((each) => each.appliances),
  );

  const names = [...new Set([...owners.values()].flat())].filter((name) => !known.includes(name));
  return names.sort().map((name) => {
    const records = [...owners].flatMap(([noun, all]) => {
      const { length } = all.filter((owner) => owner === name);
      return length > 0 ? [count(length, noun)] : [];
    });
    return { name, records: records.join(", ") };
  });
}

/** What is wrong and the ways on, for the admins and for `doctor`. */
export function describeOrphan({ name, records }: Orphan): [string, ...string[]] {
  return [
    `The store holds ${records} of the appliance ${name}, which the config lacks. Nobody follows them, and their leases do not end.`,
    `If it was renamed, add \`formerly: [${name}]\` under its new name and restart.`,
    "If it was left out by mistake, put it back. If it is gone for good, nothing needs doing.",
  ];
}
