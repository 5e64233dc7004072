import { z } from "zod";
import { decodeRow } from "./json.ts";
import { Table } from "./tables.ts";

/** The sweeps of one list that have fallen short in a row, and why the last one did. */
const shortfall = z.object({
  since: z.number(),
  sweeps: z.number(),
  /** How many of the last of them read nothing at all. */
  failures: z.number(),
  cause: z.string(),
  /** The devices have been listed meanwhile, so this is not the whole appliance going down. */
  isAlone: z.boolean().optional(),
});

const watchSchema = z.object({
  /** When the devices were first listed, and when last. */
  firstSeenAt: z.number().optional(),
  seenAt: z.number().optional(),
  /** When that list was last complete. */
  completeAt: z.number().optional(),
  /** When the first decision began to wait for the first sweep of deployments. */
  waitingSince: z.number().optional(),
  /** Set once what was already unhealthy at the first start has been summed up. */
  isStarted: z.boolean().optional(),
  /** The device sweeps that have failed in a row, and why the last one did. */
  outage: z.object({ since: z.number(), sweeps: z.number(), cause: z.string() }).optional(),
  shortfalls: z.partialRecord(z.enum(["deployments", "devices"]), shortfall).optional(),
  /** When the rules last ran. An earlier time of day shows that the clock was set back. */
  decidedAt: z.number().optional(),
  /** How often that has happened. */
  rewinds: z.number().optional(),
  /** When time alone will next change a decision. */
  dueAt: z.number().optional(),
});

/** What the alert rules remember of an appliance, besides its devices and incidents. */
export type Watch = z.output<typeof watchSchema>;
export type Shortfall = z.output<typeof shortfall>;

export class Watches extends Table {
  async get(appliance: string): Promise<Watch> {
    const query = this.db.selectFrom("watches").select("data").where("appliance", "=", appliance);
    return decodeRow(watchSchema, await query.executeTakeFirst()) ?? {};
  }

  async save(appliance: string, watch: Watch): Promise<void> {
    const data = JSON.stringify(watch);
    await this.db
      .insertInto("watches")
      .values({ appliance, data })
      .onConflict((conflict) => conflict.column("appliance").doUpdateSet({ data }))
      .execute();
  }
}
