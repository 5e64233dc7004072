import { type Tracked, trackedSchema } from "./deployment-record.ts";
import { asColumn, decodeRow, decodeRows } from "./json.ts";
import { type Copies, Revisions } from "./revisions.ts";
import type { Database } from "./tables.ts";

export class Deployments {
  readonly #db: Database;
  readonly #revisions: Revisions<readonly Tracked[]>;

  constructor(db: Database, copies: Copies<readonly Tracked[]>) {
    this.#db = db;
    this.#revisions = new Revisions(db, "deployments", copies);
  }

  /** Finds one that is gone too. */
  async get(key: string): Promise<Tracked | undefined> {
    const query = this.#db.selectFrom("deployments").select("data");
    return decodeRow(
      trackedSchema,
      await query.where("key", "=", asColumn(key)).executeTakeFirst(),
    );
  }

  /** Those that exist on the appliance. Callers share them, so none may be changed. */
  list(appliance: string): Promise<readonly Tracked[]> {
    return this.#revisions.read(appliance, async () => {
      const rows = await this.#db
        .selectFrom("deployments")
        .select("data")
        .where("appliance", "=", appliance)
        .where("gone_at", "is", null)
        .execute();
      return decodeRows(trackedSchema, rows);
    });
  }

  /** How long each successful deploy of a template took, shortest first. */
  async deployTimes(appliance: string, templateId: string): Promise<number[]> {
    const rows = await this.#db
      .selectFrom("deployments")
      .select("deploy_ms")
      .where("appliance", "=", appliance)
      .where("template_id", "=", asColumn(templateId))
      .orderBy("deploy_ms")
      .execute();
    return rows.flatMap(({ deploy_ms }) => deploy_ms ?? []);
  }

  /** Call this in a transaction. */
  async save(deployment: Tracked): Promise<void> {
    const { key, appliance, templateId } = deployment;
    const changing = {
      template_id: templateId === undefined ? null : asColumn(templateId),
      deploy_ms: deployment.deployMs ?? null,
      gone_at: deployment.goneAt ?? null,
      data: JSON.stringify(deployment),
    };
    await this.#db
      .insertInto("deployments")
      .values({ key, appliance, ...changing })
      .onConflict((conflict) => conflict.column("key").doUpdateSet(changing))
      .execute();
    await this.#revisions.advance(appliance);
  }
}
