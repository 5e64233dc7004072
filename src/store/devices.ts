import { pack } from "../text/pack.ts";
import { compareNames } from "../text/words.ts";
import { deviceSchema, type StoredDevice } from "./device-record.ts";
import { asColumn, decodeRows } from "./json.ts";
import { type Copies, Revisions } from "./revisions.ts";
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
  readonly #revisions: Revisions<Fleet>;

  constructor(db: Database, copies: Copies<Fleet>) {
    this.#db = db;
    this.#revisions = new Revisions(db, "devices", copies);
  }

  fleet(appliance: string): Promise<Fleet> {
    return this.#revisions.read(appliance, async () => {
      const query = this.#db.selectFrom("devices").select("data");
      const rows = await query.where("appliance", "=", appliance).execute();
      return fleetOf(decodeRows(deviceSchema, rows));
    });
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
    await this.#revisions.advance(appliance, fleet);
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
