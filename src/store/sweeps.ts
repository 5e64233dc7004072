import { z } from "zod";
import { decodeRow } from "./json.ts";
import { Table } from "./tables.ts";

const unreadableSchema = z.object({
  /** What it is known by, best first: a name, a service tag, an address. There may be none. */
  names: z.array(z.string()),
  /** Such as "no usable id". */
  fault: z.string(),
});

const sweepSchema = z.object({
  /** When the last sweep ended, well or not. */
  endedAt: z.number(),
  /** When the list was last read at all, and when last in full. */
  readAt: z.number().optional(),
  completeAt: z.number().optional(),
  /** What was wrong with the last sweep, if anything. */
  problem: z.string().optional(),
  /** The records that were listed, but could not be read. */
  unreadable: z.array(unreadableSchema).optional(),
  /** The ids of the deployments that it had to look at, and saw neither in a known state nor gone. */
  unseen: z.array(z.string()).optional(),
});

export type Unreadable = z.output<typeof unreadableSchema>;
export type Sweep = z.output<typeof sweepSchema>;
/** How a reading of a list went. */
export type Reading = Pick<Sweep, "problem" | "unreadable" | "unseen"> & { isComplete: boolean };
export type Resource = "deployments" | "devices";

/** How fresh the stored view of each appliance is. */
export class Sweeps extends Table {
  async get(appliance: string, resource: Resource): Promise<Sweep | undefined> {
    const row = await this.db
      .selectFrom("sweeps")
      .select("data")
      .where("appliance", "=", appliance)
      .where("resource", "=", resource)
      .executeTakeFirst();
    return decodeRow(sweepSchema, row);
  }

  async save(appliance: string, resource: Resource, sweep: Sweep): Promise<void> {
    const data = JSON.stringify(sweep);
    await this.db
      .insertInto("sweeps")
      .values({ appliance, resource, data })
      .onConflict((conflict) => conflict.columns(["appliance", "resource"]).doUpdateSet({ data }))
      .execute();
  }
}
