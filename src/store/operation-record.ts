import { z } from "zod";

const planSchema = z.object({
  /** What will be done, as an order: "Tear down web1". */
  title: z.string(),
  /** The name of what it is done to, for the audit trail. */
  subject: z.string(),
  sections: z.array(z.object({ title: z.string(), items: z.array(z.string()) })),
  warnings: z.array(z.string()),
  /** The names of the deployments that it could harm. */
  touches: z.array(z.string()).optional(),
  /** A digest of all that a yes is bound to. */
  fingerprint: z.string(),
  /** The same for each batch after the first, where it goes in batches. */
  laterFingerprints: z.array(z.string()).optional(),
  /** What the appliance showed before the change, for telling later whether it took. */
  baseline: z.string().optional(),
});

const secretSchema = z.union([z.object({ named: z.string() }), z.object({ sealed: z.string() })]);

const claimSchema = z.object({
  /** How many servers its deployment will hold once it is done. */
  total: z.number(),
  /** How many of them it takes from those that are free. */
  added: z.number(),
  /** Who will hold them. */
  owner: z.string().optional(),
});

const exceptionSchema = z.object({
  rule: z.enum(["quota", "lease", "freeze"]),
  /** Whose quota, or which freeze. An exception to one is none to another. */
  key: z.string(),
  /** The rule and the figures. */
  text: z.string(),
});

const voteSchema = z.object({
  user: z.string(),
  at: z.number(),
  approves: z.boolean(),
  /** The teams that name the voter among their approvers. */
  teams: z.array(z.string()).optional(),
});

export const operationSchema = z.object({
  id: z.string(),
  appliance: z.string(),
  kind: z.string(),
  state: z.enum([
    "planned",
    "queued",
    "awaiting approval",
    "approved",
    "sending",
    "running",
    "succeeded",
    "failed",
    "denied",
    "expired",
    "withdrawn",
    "stale",
    "unknown",
  ]),
  /** The kind's own input, which it validates. Never holds a password. */
  input: z.unknown(),
  secrets: z.record(z.string(), secretSchema),
  plan: planSchema,
  /** While it is open, no other operation may hold one of these on the same appliance. */
  locks: z.array(z.string()),
  /** The deployment whose thread it continues. */
  deploymentId: z.string().optional(),
  requester: z.string(),
  channel: z.string().optional(),
  reason: z.string().optional(),
  /** The deployment's owner, who is mentioned with the approvers. */
  owner: z.string().optional(),
  /** Whose quota, approvers and channel it has. */
  team: z.string().optional(),
  /** Where it is no one team's: the teams whose deployments it reaches. */
  teams: z.array(z.string()).optional(),
  claim: claimSchema.optional(),
  /** How long the lease that it grants has to run. */
  lease: z.number().optional(),
  /** It asks for an exception to any rule that it breaks. */
  override: z.boolean().optional(),
  /** The rules that it breaks, which its approvers are shown. */
  exceptions: z.array(exceptionSchema).optional(),
  /** It joins the queue where it would be refused for lack of servers. */
  waits: z.boolean().optional(),
  /** Orders the open operations that take servers, as a clock that can go back would not. */
  turn: z.number().optional(),
  queuedAt: z.number().optional(),
  /** It is approved and due, and waits for a freeze to end. */
  isFrozen: z.boolean().optional(),
  required: z.number(),
  votes: z.array(voteSchema),
  denialReason: z.string().optional(),
  createdAt: z.number(),
  /** Held until then, when it was asked for with `--at`. */
  dueAt: z.number().optional(),
  /** When it gives up waiting, for votes or for the appliance. */
  expiresAt: z.number(),
  remindAt: z.number().optional(),
  /** Set when the last check before sending could not be made. */
  retryAt: z.number().optional(),
  /** Set from just before the request leaves, unless it is then known not to have been taken. */
  sentAt: z.number().optional(),
  /** What the appliance answered with: the id of what it made. */
  reference: z.string().optional(),
  /** The appliance answered the request with a yes. */
  isAccepted: z.boolean().optional(),
  /** Whether the appliance has been seen at work on it. */
  seen: z.boolean().optional(),
  /** How many of its batches have succeeded, the last one aside. */
  batchesDone: z.number().optional(),
  /** Who asked that the batch under way be its last. */
  stoppedBy: z.string().optional(),
  endedAt: z.number().optional(),
  /** Who withdrew it, or settled it by hand. */
  resolvedBy: z.string().optional(),
  /** The fresh request that took its place. A button may do that only once. */
  repeatedAs: z.string().optional(),
  /** One for each state that it has entered. Its messages carry them, as a witness. */
  marks: z.array(z.string()).optional(),
  /** It is stale because the store may have forgotten its fate, so it may have been sent before. */
  isInDoubt: z.boolean().optional(),
  /** Why it is in its state, in a sentence. */
  detail: z.string().optional(),
  /** What an ended operation found or did, a line each. */
  results: z.array(z.string()).optional(),
});

export type Operation = z.output<typeof operationSchema>;
export type OperationState = Operation["state"];
export type Exception = z.output<typeof exceptionSchema>;
export type Plan = z.output<typeof planSchema>;
export type PlanSection = Plan["sections"][number];
/** A password by its name in the config, or encrypted. */
export type Secret = z.output<typeof secretSchema>;
export { secretSchema };
