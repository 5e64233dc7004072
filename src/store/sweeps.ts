import { z } from "zod";
import { decodeRow } from "./json.ts";
import type { Database } from "./tables.ts";

const sweepSchema = z.object({
  /** When the last sweep ended, well or not. */
  endedAt: z.number(),
  /** When the list was first read. */
  firstReadAt: z.number().optional(),
  /** When it was last read at all, and when last in full. */
  readAt: z.number().optional(),
  completeAt: z.number().optional(),
  /** What was wrong with the last sweep, if anything. */
  problem: z.string().optional(),
});

export type Sweep = z.output<typeof sweepSchema>;
export type Resource = "deployments" | "devices";

/** How fresh the stored view of each appliance is. */
export class Sweeps {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  async get(appliance: string, resource: Resource): Promise<Sweep | undefined> {
    const row = await this.#db
      .selectFrom("sweeps")
      .select("data")
      .where("appliance", "=", appliance)
      .where("resource", "=", resource)
      .executeTakeFirst();
    return decodeRow(sweepSchema, row);
  }

  async save(appliance: string, resource: Resource, sweep: Sweep): Promise<void> {
    const data = JSON.stringify(sweep);
    await this.#db
      .insertInto("sweeps")
      .values({ appliance, resource, data })
      .onConflict((conflict) => conflict.columns(["appliance", "resource"]).doUpdateSet({ data }))
      .execute();
  }
}
