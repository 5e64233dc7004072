import type { Access } from "../access/access.ts";
import type { Appliance } from "../config/appliances.ts";
import type { Config } from "../config/schema.ts";
import type { Idracs } from "../redfish/index.ts";
import type { Mrkdwn } from "../slack/mrkdwn.ts";
import type { Surfaces } from "../slack/surfaces.ts";
import type { Tracked } from "../store/deployment-record.ts";
import type { Incident } from "../store/incident-record.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Queries, Store } from "../store/store.ts";
import type { Log } from "../telemetry/log.ts";
import type { Metrics } from "../telemetry/metrics.ts";
import type { Kind } from "./kind.ts";
import type { Vault } from "./vault.ts";
import type { Witness } from "./witness.ts";

/** The long-lived parts that features work with. `bot.ts` makes them once. */
export interface Services {
  config: Config;
  appliances: readonly Appliance[];
  /** By the name of their appliance. */
  idracs: ReadonlyMap<string, Idracs>;
  store: Store;
  access: Access;
  surfaces: Surfaces;
  vault: Vault;
  witness: Witness;
  targets: Targets;
  paging: Paging | undefined;
  kinds: ReadonlyMap<string, Kind>;
  /** The time of day, which can jump either way. */
  now: () => number;
  /** Milliseconds that only move forward, for intervals. They mean nothing to another process. */
  monotonic: () => number;
  log: Log;
  metrics: Metrics;
}

/** What the engine needs of the thing that an operation is done to, where that has a thread. */
export interface Targets {
  find(
    tx: Queries,
    operation: Operation,
  ): Promise<{ card: string; owner?: string | undefined } | undefined>;
  /** What an approver should know of those that it touches, a line each. */
  stakes(services: Needs<"now" | "store">, operation: Operation): Promise<Mrkdwn[]>;
  /** Looks at what the operation has just made, without waiting for the next sweep. */
  hurry(services: Services, appliance: Appliance, operation: Operation): Promise<void>;
}

/** What the pagers are told. Call these in the transaction that changes the state. */
export interface Paging {
  /** Gives the incident to save, which records what they have been told of it. */
  follow(tx: Queries, incident: Incident): Promise<Incident>;
  deploymentEnded(tx: Queries, deployment: Tracked): Promise<void>;
  operationMoved(tx: Queries, operation: Operation): Promise<void>;
}

/** The few parts that a function uses. One that needs more, or hands them on, takes them all. */
export type Needs<Part extends keyof Services> = Pick<Services, Part>;
