import { type Incident, incidentSchema } from "./incident-record.ts";
import { asColumn, decodeRow, decodeRows } from "./json.ts";
import { Table } from "./tables.ts";

export class Incidents extends Table {
  /** Finds a closed one too. */
  async get(id: string): Promise<Incident | undefined> {
    const query = this.db.selectFrom("incidents").select("data").where("id", "=", asColumn(id));
    return decodeRow(incidentSchema, await query.executeTakeFirst());
  }

  /** Oldest first. */
  async open(appliances: readonly { name: string }[]): Promise<Incident[]> {
    const names = appliances.map(({ name }) => name);
    const rows = await this.db
      .selectFrom("incidents")
      .select("data")
      .where("closed_at", "is", null)
      .where("appliance", "in", names)
      .orderBy("opened_at")
      .orderBy("id")
      .execute();
    return decodeRows(incidentSchema, rows);
  }

  /** The closed ones that some pager has not been told the end of. */
  async closedWithPages(): Promise<Incident[]> {
    const query = this.db.selectFrom("incidents").select("data").where("closed_at", "is not", null);
    return decodeRows(incidentSchema, await query.where("data", "like", '%"pagers":{"%').execute());
  }

  async countOpen(appliances: readonly { name: string }[]): Promise<number> {
    const query = this.db.selectFrom("incidents").select("appliance");
    const rows = await query.where("closed_at", "is", null).execute();
    return rows.filter((row) => appliances.some(({ name }) => name === row.appliance)).length;
  }

  async appliancesWithOpen(): Promise<string[]> {
    const query = this.db.selectFrom("incidents").select("appliance").distinct();
    const rows = await query.where("closed_at", "is", null).execute();
    return rows.map(({ appliance }) => appliance);
  }

  async save(incident: Incident): Promise<void> {
    const { id, appliance, openedAt, closedAt = null } = incident;
    const changing = { closed_at: closedAt, data: JSON.stringify(incident) };
    await this.db
      .insertInto("incidents")
      .values({ id, appliance, opened_at: openedAt, ...changing })
      .onConflict((conflict) => conflict.column("id").doUpdateSet(changing))
      .execute();
  }
}
