import type { Generated, Kysely } from "kysely";

// Columns are text or whole numbers and nothing else: libsql aborts the process on a bound
// boolean. `data` holds a record as JSON; the other columns exist to find it. Times are epoch ms.

export interface Tables {
  inbox: {
    key: string;
    received_at: number;
    /** Null once the job is done. */
    claimed_at: number | null;
    data: string | null;
    answer: string | null;
  };
  outbox: {
    seq: Generated<number>;
    id: string;
    card: string | null;
    lane: string;
    channel: string;
    kind: "card" | "post" | "edit" | "call" | "page";
    priority: number;
    revision: number;
    created_at: number;
    attempted_at: number | null;
    data: string | null;
  };
  cards: { key: string; used_at: number; data: string };
  operations: {
    id: string;
    appliance: string;
    deployment_id: string | null;
    created_at: number;
    sent_at: number | null;
    ended_at: number | null;
    data: string;
  };
  deployments: {
    key: string;
    appliance: string;
    template_id: string | null;
    deploy_ms: number | null;
    gone_at: number | null;
    data: string;
  };
  devices: { appliance: string; id: string; data: string };
  /** A revision changes whenever one of the appliance's devices, or deployments, does. */
  revisions: { appliance: string; resource: string; revision: string };
  watches: { appliance: string; data: string };
  incidents: {
    id: string;
    appliance: string;
    opened_at: number;
    closed_at: number | null;
    data: string;
  };
  silences: { id: string; ends_at: number; data: string };
  spans: { id: string; ended_at: number | null; data: string };
  sweeps: { appliance: string; resource: string; data: string };
  notes: { id: string; expires_at: number; data: string };
  audit: {
    seq: Generated<number>;
    at: number;
    actor: string;
    appliance: string | null;
    /** In lower case. */
    target: string | null;
    data: string;
  };
}

export type Database = Kysely<Tables>;

/** The queries of one table, on the database or inside one transaction. */
export abstract class Table {
  protected readonly db: Database;
  protected readonly now: () => number;

  constructor(db: Database, now: () => number) {
    this.db = db;
    this.now = now;
  }
}
