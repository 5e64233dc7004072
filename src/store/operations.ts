import type { SelectQueryBuilder } from "kysely";
import { asColumn, decodeRow, decodeRows } from "./json.ts";
import { type Operation, operationSchema } from "./operation-record.ts";
import type { Tables } from "./tables.ts";
import { Table } from "./tables.ts";

export class Operations extends Table {
  async get(id: string): Promise<Operation | undefined> {
    const query = this.db.selectFrom("operations").select("data").where("id", "=", asColumn(id));
    return decodeRow(operationSchema, await query.executeTakeFirst());
  }

  /** Those that have not ended, and so hold their locks, oldest first. */
  async open(appliance?: string): Promise<Operation[]> {
    let query = this.db.selectFrom("operations").select("data").where("ended_at", "is", null);
    if (appliance !== undefined) query = query.where("appliance", "=", appliance);
    return decodeRows(operationSchema, await query.orderBy("created_at").orderBy("id").execute());
  }

  /** Those that joined the queue and were still open at that time, or still are. */
  async queuedSince(since: number): Promise<Operation[]> {
    const rows = await this.db
      .selectFrom("operations")
      .select("data")
      .where((where) => where.or([where("ended_at", "is", null), where("ended_at", ">=", since)]))
      .where("data", "like", '%"queuedAt":%')
      .execute();
    return decodeRows(operationSchema, rows);
  }

  /** All that are still kept for a deployment, ended or not. */
  async ofDeployment(appliance: string, deploymentId: string): Promise<Operation[]> {
    return decodeRows(operationSchema, await this.#of(appliance, deploymentId).execute());
  }

  /** The last one that reached, or may have reached, the appliance for this deployment. */
  async lastSent(appliance: string, deploymentId: string): Promise<Operation | undefined> {
    const row = await this.#of(appliance, deploymentId)
      .where("sent_at", "is not", null)
      .orderBy("sent_at", "desc")
      .limit(1)
      .executeTakeFirst();
    return decodeRow(operationSchema, row);
  }

  async save(operation: Operation): Promise<void> {
    const { id, appliance, deploymentId, createdAt } = operation;
    const changing = {
      deployment_id: deploymentId === undefined ? null : asColumn(deploymentId),
      sent_at: await this.#placeInOrder(operation),
      ended_at: operation.endedAt ?? null,
      data: JSON.stringify(operation),
    };
    await this.db
      .insertInto("operations")
      .values({ id, appliance, created_at: createdAt, ...changing })
      .onConflict((conflict) => conflict.column("id").doUpdateSet(changing))
      .execute();
  }

  /** The time of sending, or just after the one before it where the clock has been set back. */
  async #placeInOrder({ id, appliance, deploymentId, sentAt }: Operation): Promise<number | null> {
    if (sentAt === undefined || deploymentId === undefined) return sentAt ?? null;
    const query = this.#of(appliance, deploymentId).clearSelect().select(["id", "sent_at"]);
    const rows = await query.execute();
    const placed = rows.find((row) => row.id === id)?.sent_at;
    return placed ?? Math.max(sentAt, ...rows.map((row) => (row.sent_at ?? 0) + 1));
  }

  #of(
    appliance: string,
    deploymentId: string,
  ): SelectQueryBuilder<Tables, "operations", { data: string }> {
    return this.db
      .selectFrom("operations")
      .select("data")
      .where("appliance", "=", appliance)
      .where("deployment_id", "=", asColumn(deploymentId));
  }
}
