import { newId } from "../ids.ts";
import { pack } from "../text/pack.ts";
import { compareNames } from "../text/words.ts";
import { deviceSchema, type StoredDevice } from "./device-record.ts";
import { asColumn, decodeRows } from "./json.ts";
import type { Database } from "./tables.ts";

/** An appliance's devices. It is shared between callers, so nothing in it may be changed. */
export interface Fleet {
  /** In the order of their names. */
  all: readonly StoredDevice[];
  byId: ReadonlyMap<string, StoredDevice>;
}

export interface FleetChanges {
  changed: readonly StoredDevice[];
  removed: readonly string[];
}

/**
 * The decoded fleets of one process, by appliance. A revision is random rather than counted, so one
 * from a transaction that rolled back can never match a later write, whichever replica made it.
 */
export type FleetCache = Map<string, { revision: string; fleet: Fleet }>;

const BATCH = { size: 100, sizeOf: (): number => 1 };

export function fleetOf(devices: Iterable<StoredDevice>): Fleet {
  const all = [...devices].sort((a, b) => compareNames(a.name, b.name));
  return { all, byId: new Map(all.map((device) => [device.id, device])) };
}

export function withChanges({ byId }: Fleet, { changed, removed }: FleetChanges): Fleet {
  const devices = new Map(byId);
  for (const device of changed) devices.set(device.id, device);
  for (const id of removed) devices.delete(id);
  return fleetOf(devices.values());
}

export class Devices {
  readonly #db: Database;
  readonly #cache: FleetCache;

  constructor(db: Database, cache: FleetCache) {
    this.#db = db;
    this.#cache = cache;
  }

  /** Costs one small look-up while nothing has changed. */
  async fleet(appliance: string): Promise<Fleet> {
    const lookup = this.#db.selectFrom("fleets").select("revision");
    const row = await lookup.where("appliance", "=", appliance).executeTakeFirst();
    if (!row) return fleetOf([]);
    const cached = this.#cache.get(appliance);
    if (cached?.revision === row.revision) return cached.fleet;

    const query = this.#db.selectFrom("devices").select("data").where("appliance", "=", appliance);
    const fleet = fleetOf(decodeRows(deviceSchema, await query.execute()));
    this.#cache.set(appliance, { revision: row.revision, fleet });
    return fleet;
  }

  /** Call this in a transaction. */
  async apply(appliance: string, changes: FleetChanges): Promise<void> {
    if (changes.changed.length + changes.removed.length === 0) return;
    const fleet = withChanges(await this.fleet(appliance), changes);
    for (const batch of pack(changes.changed, BATCH)) await this.#save(appliance, batch);
    for (const ids of pack(changes.removed.map(asColumn), BATCH)) {
      const removal = this.#db.deleteFrom("devices").where("appliance", "=", appliance);
      await removal.where("id", "in", ids).execute();
    }
    const revision = newId("rev");
    await this.#db
      .insertInto("fleets")
      .values({ appliance, revision })
      .onConflict((conflict) => conflict.column("appliance").doUpdateSet({ revision }))
      .execute();
    this.#cache.set(appliance, { revision, fleet });
  }

  async #save(appliance: string, devices: readonly StoredDevice[]): Promise<void> {
    const rows = devices.map((device) => ({
      appliance,
      id: asColumn(device.id),
      data: JSON.stringify(device),
    }));
    await this.#db
      .insertInto("devices")
      .values(rows)
      .onConflict((conflict) =>
        conflict
          .columns(["appliance", "id"])
          .doUpdateSet((eb) => ({ data: eb.ref("excluded.data") })),
      )
      .execute();
  }
}
