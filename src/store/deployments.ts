import { z } from "zod";
import { type Tracked, trackedSchema } from "./deployment-record.ts";
import { asColumn, decode, decodeRows } from "./json.ts";
import { type Copies, Revisions } from "./revisions.ts";
import type { Database } from "./tables.ts";

/** The note that holds the present key of a deployment whose appliance was renamed. */
export function forwardingNote(formerKey: string): string {
  return `forward:${formerKey}`;
}

export class Deployments {
  readonly #db: Database;
  readonly #revisions: Revisions<readonly Tracked[]>;

  constructor(db: Database, copies: Copies<readonly Tracked[]>) {
    this.#db = db;
    this.#revisions = new Revisions(db, "deployments", copies);
  }

  /** Finds one that is gone too, and by a key from before a rename, which buttons still carry. */
  async get(key: string): Promise<Tracked | undefined> {
    const query = this.#db.selectFrom("deployments").select("data");
    const found = await query.where("key", "=", asColumn(key)).executeTakeFirst();
    if (found) return decode(trackedSchema, found.data);
    const notes = this.#db.selectFrom("notes").select("data");
    const note = await notes.where("id", "=", asColumn(forwardingNote(key))).executeTakeFirst();
    return note && this.get(decode(z.string(), note.data));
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
