import { newId } from "../text/ids.ts";
import type { Database } from "./tables.ts";

/** What one process has decoded of one table, by appliance. */
export type Copies<T> = Map<string, { revision: string; value: T }>;

/**
 * Keeps an appliance's rows decoded until one of them changes. A revision is random rather than
 * counted, so one from a transaction that rolled back can never match a later write, whichever
 * replica made it.
 */
export class Revisions<T> {
  readonly #db: Database;
  readonly #resource: "deployments" | "devices";
  readonly #copies: Copies<T>;

  constructor(db: Database, resource: "deployments" | "devices", copies: Copies<T>) {
    this.#db = db;
    this.#resource = resource;
    this.#copies = copies;
  }

  /** Costs one small look-up while nothing has changed. Callers share the value. */
  async read(appliance: string, load: () => Promise<T>): Promise<T> {
    const row = await this.#db
      .selectFrom("revisions")
      .select("revision")
      .where("appliance", "=", appliance)
      .where("resource", "=", this.#resource)
      .executeTakeFirst();
    const copy = this.#copies.get(appliance);
    if (copy && copy.revision === row?.revision) return copy.value;
    const value = await load();
    if (row) this.#copies.set(appliance, { revision: row.revision, value });
    return value;
  }

  /** Call this in the transaction that changed the rows, with their new value if it is at hand. */
  async advance(appliance: string, value?: T): Promise<void> {
    const revision = newId("rev");
    await this.#db
      .insertInto("revisions")
      .values({ appliance, resource: this.#resource, revision })
      .onConflict((conflict) =>
        conflict.columns(["appliance", "resource"]).doUpdateSet({ revision }),
      )
      .execute();
    if (value) this.#copies.set(appliance, { revision, value });
  }
}
