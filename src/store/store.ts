import { sql } from "kysely";
import { Audit } from "./audit.ts";
import { Cards } from "./cards.ts";
import type { Tracked } from "./deployment-record.ts";
import { Deployments } from "./deployments.ts";
import { Devices, type Fleet } from "./devices.ts";
import type { Engine } from "./engine.ts";
import { Inbox } from "./inbox.ts";
import { Incidents } from "./incidents.ts";
import { Notes } from "./notes.ts";
import { oneAtATime } from "./one-at-a-time.ts";
import { Operations } from "./operations.ts";
import { findOrphans, type Orphan } from "./orphans.ts";
import { Outbox } from "./outbox.ts";
import { OutboxQueue } from "./outbox-queue.ts";
import { PageQueue } from "./page-queue.ts";
import { prune } from "./prune.ts";
import { adoptFormerNames, type Lineage, type Renames } from "./rename.ts";
import type { Copies } from "./revisions.ts";
import { Silences } from "./silences.ts";
import { Spans } from "./spans.ts";
import { Sweeps } from "./sweeps.ts";
import type { Database } from "./tables.ts";
import { Watches } from "./watches.ts";

/** The queries, on the database or inside one transaction. */
export interface Queries {
  audit: Audit;
  cards: Cards;
  deployments: Deployments;
  devices: Devices;
  inbox: Inbox;
  incidents: Incidents;
  notes: Notes;
  operations: Operations;
  outbox: Outbox;
  pages: PageQueue;
  queue: OutboxQueue;
  silences: Silences;
  spans: Spans;
  sweeps: Sweeps;
  watches: Watches;
}

export interface Store extends Queries {
  /**
   * Transactions run one after another, across replicas too, so a check and the write that follows
   * it cannot be split. Inside one, use only `tx`, and call neither Slack nor an appliance.
   */
  transaction<T>(work: (tx: Queries) => Promise<T>): Promise<T>;
  /** Calls back whenever this process has committed something to the outbox. */
  onOutbox(listener: () => void): void;
  /** Whether this process is the one that does `duty`. */
  lead(duty: string): Promise<boolean>;
  /** Gives how many messages were dropped because Slack or a pager did not take them in all that time. */
  prune(retention: number, at?: number): Promise<number>;
  /** Gives each appliance the records of its former names, all or nothing. */
  adoptFormerNames(appliances: Lineage): Promise<Renames>;
  orphans(appliances: Lineage): Promise<Orphan[]>;
  isAnswering(): Promise<boolean>;
  close(): Promise<void>;
}

export function createStore(db: Database, engine: Engine, now: () => number): Store {
  let notify = (): void => {};
  const deployments: Copies<readonly Tracked[]> = new Map();
  const fleets: Copies<Fleet> = new Map();

  const queriesOn = (on: Database, onOutbox: () => void): Queries => ({
    audit: new Audit(on, now),
    cards: new Cards(on, now),
    deployments: new Deployments(on, deployments),
    devices: new Devices(on, fleets),
    inbox: new Inbox(on, now),
    incidents: new Incidents(on, now),
    notes: new Notes(on, now),
    operations: new Operations(on, now),
    outbox: new Outbox(on, now, onOutbox),
    pages: new PageQueue(on, now, onOutbox),
    queue: new OutboxQueue(on, now),
    silences: new Silences(on, now),
    spans: new Spans(on, now),
    sweeps: new Sweeps(on, now),
    watches: new Watches(on, now),
  });

  // Queued here first, or transactions that wait for their turn would use up PostgreSQL's pool.
  const inTurn = oneAtATime();
  const serially = <T>(work: (transaction: Database) => Promise<T>): Promise<T> =>
    inTurn(() =>
      db.transaction().execute(async (transaction) => {
        await engine.serialize(transaction);
        return work(transaction);
      }),
    );

  // Holding a connection keeps transactions out of the way.
  const scrub = (): Promise<void> => db.connection().execute(async () => engine.scrub());

  return {
    ...queriesOn(db, () => notify()),
    async transaction(work) {
      let wroteOutbox = false;
      const onOutbox = (): void => {
        wroteOutbox = true;
      };
      const result = await serially((transaction) => work(queriesOn(transaction, onOutbox)));
      if (wroteOutbox) notify();
      return result;
    },
    onOutbox(listener) {
      notify = listener;
    },
    lead: engine.lead,
    async prune(retention, at = now()) {
      const dropped = await serially((transaction) => prune(transaction, at, retention));
      await scrub();
      return dropped;
    },
    adoptFormerNames: (appliances) =>
      serially((on) =>
        adoptFormerNames(
          on,
          queriesOn(on, () => {}),
          appliances,
        ),
      ),
    orphans: (appliances) => findOrphans(db, now(), appliances),
    isAnswering: () =>
      sql`select version from format`.execute(db).then(
        () => true,
        () => false,
      ),
    async close() {
      await scrub().catch(() => {});
      await db.destroy();
      await engine.close();
    },
  };
}
