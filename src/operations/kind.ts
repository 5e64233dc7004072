import type { z } from "zod";
import type { Role } from "../access/role.ts";
import type { AsmClient } from "../asm/index.ts";
import type { Appliance } from "../config/appliances.ts";
import type { Policy } from "../config/approvals.ts";
import type { Config } from "../config/schema.ts";
import type { Operation, PlanSection } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import { Refusal } from "../text/refusal.ts";

export interface Ask {
  requester: string;
  channel?: string | undefined;
  reason?: string | undefined;
  dueAt?: number | undefined;
  override?: boolean | undefined;
  waits?: boolean | undefined;
  /** The team that the requester named. */
  team?: string | undefined;
}

export interface PlanContext {
  appliance: Appliance;
  client: AsmClient;
  /** What the bot has seen for itself, such as which kind of run it was that failed. */
  store: Pick<Queries, "deployments" | "devices">;
  config: Config;
  now: number;
  /** Who asks, and on what terms. */
  ask: Ask;
  /** The id that the operation has, or will have. */
  operationId: string;
  /** For a kind that goes in batches: the plan is of the one that follows so many. */
  batchesDone: number;
  /** The passwords given with the request, by the keys that the command chose. */
  secrets: Readonly<Record<string, string>>;
  /** What people call a device, as of the last sweep. For display only. */
  deviceName(id: string): string;
  /** The text of a file that Slack keeps for the request. */
  download(url: string): Promise<string>;
}

/** A change, worked out from what the appliance shows now. Making one changes nothing. */
export interface Proposal {
  /** What will be done, as an order: "Tear down web1". */
  title: string;
  /** The name of what it is done to. */
  subject: string;
  sections: PlanSection[];
  warnings?: string[];
  /**
   * All that a yes is bound to. If this differs when the plan is made again, nothing is sent.
   * Leave out what drifts by itself: times, health, log lines.
   */
  binding: unknown;
  /** Makes it go in batches. `send` is for the first, and these are the bindings of the others. */
  laterBindings?: unknown[];
  /** What `observe` needs to tell the state before the change from the state after it. */
  baseline?: string | undefined;
  locks: string[];
  /** The deployment whose thread the operation continues. */
  deploymentId?: string;
  /**
   * The names of all the deployments that it could harm, its own target and any neighbour. A
   * protected one refuses it. Every kind must say, even if there are none.
   */
  touches: string[];
  flashesFirmware?: boolean;
  /** Why it cannot go ahead, where the plan is still worth reading. */
  obstacle?: string | undefined;
  /** The servers that it puts in someone's hands: the requester's, or else its target's owner's. */
  claim?: { total: number; added: number; isForRequester?: boolean };
  /** Why too few servers are free just now. Unlike an obstacle, it can be waited out. */
  shortage?: string | undefined;
  /** How long the lease that it grants has to run. */
  lease?: number | undefined;
  /** Makes the one write, from the very documents that were read for this plan. It reads nothing. */
  send(): Promise<Receipt>;
}

interface Findings {
  /** The id of what the appliance made. */
  reference?: string | undefined;
  deploymentId?: string | undefined;
  /** Takes the place of the plan's locks, now that there is more to hold. */
  locks?: string[] | undefined;
  /** A sentence on how it stands or how it ended. */
  detail?: string | undefined;
  results?: string[] | undefined;
}

/** What the appliance's acceptance means: the change is done, or has only begun. */
export interface Receipt extends Findings {
  state: "running" | "succeeded" | "failed";
}

/**
 * "unseen": the appliance shows no sign of the change, which does not prove that it never will.
 * "unknown": it began, and has long shown neither work nor an end.
 */
export interface Observation extends Findings {
  state: "unseen" | "running" | "unknown" | "succeeded" | "failed";
  /** The deployment's thread tells of this end, so the operation need not. */
  narrated?: boolean;
}

export interface ObserveContext {
  client: AsmClient;
  operation: Operation;
  now: number;
}

/** A kind of change. Dry runs, approvals, locks, audit and recovery are the same for all kinds. */
export interface Kind<Input = unknown> {
  /** Stored with each operation: never change it. */
  name: string;
  role: Role;
  /** Undefined where it needs no approval but for an exception. */
  policy: Policy | undefined;
  input: z.ZodType<Input>;
  /** Its result gets a card of its own, so it needs none unless it has to wait. */
  makesOwnCard?: boolean;
  /** Throws a `Refusal` where the change makes no sense. */
  plan(context: PlanContext, input: Input): Promise<Proposal>;
  observe(context: ObserveContext, input: Input): Promise<Observation>;
}

export function deploymentLock(id: string): string {
  return `deployment:${id}`;
}

/** For a name that was stored, perhaps by another release. */
export function kindNamed({ kinds }: { kinds: ReadonlyMap<string, Kind> }, name: string): Kind {
  const kind = kinds.get(name);
  if (kind) return kind;
  throw new Refusal("unsupported", "This release cannot make that kind of change.");
}
