import { z } from "zod";
import { asColumn, decodeRow, decodeRows } from "./json.ts";
import { Table } from "./tables.ts";

const scope = z.discriminatedUnion("kind", [
  /** A device and, if it is a chassis, all that is in it. */
  z.object({ kind: z.literal("device"), id: z.string() }),
  z.object({ kind: z.literal("deployment"), key: z.string() }),
  z.object({ kind: z.literal("pattern"), glob: z.string() }),
  z.object({ kind: z.literal("appliance") }),
  /** What was on an incident's card at the time, and nothing that joins it later. */
  z.object({ kind: z.literal("incident"), id: z.string(), members: z.array(z.string()) }),
]);

export const silenceSchema = z.object({
  id: z.string(),
  appliances: z.array(z.string()),
  scope,
  /** What it matches, as people are shown it. */
  label: z.string(),
  by: z.string(),
  reason: z.string().optional(),
  startsAt: z.number(),
  endsAt: z.number(),
  /** When its times were last moved, because the clock was set back. */
  rewoundAt: z.number().optional(),
});

export type Silence = z.output<typeof silenceSchema>;
export type Scope = z.output<typeof scope>;

export class Silences extends Table {
  /** Finds one that has ended too. */
  async get(id: string): Promise<Silence | undefined> {
    const query = this.db.selectFrom("silences").select("data").where("id", "=", asColumn(id));
    return decodeRow(silenceSchema, await query.executeTakeFirst());
  }

  /** Those in force or still to start, the soonest to end first. */
  async current(appliances: readonly { name: string }[]): Promise<Silence[]> {
    const query = this.db.selectFrom("silences").select("data").where("ends_at", ">", this.now());
    const all = decodeRows(silenceSchema, await query.orderBy("ends_at").orderBy("id").execute());
    return all.filter((silence) =>
      appliances.some(({ name }) => silence.appliances.includes(name)),
    );
  }

  async save(silence: Silence): Promise<void> {
    const changing = { ends_at: silence.endsAt, data: JSON.stringify(silence) };
    await this.db
      .insertInto("silences")
      .values({ id: silence.id, ...changing })
      .onConflict((conflict) => conflict.column("id").doUpdateSet(changing))
      .execute();
  }
}
