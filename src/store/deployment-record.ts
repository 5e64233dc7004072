import { z } from "zod";
import { DEPLOYMENT_STATUSES } from "../asm/index.ts";
import { digest } from "../text/ids.ts";

const logLine = z.object({ level: z.string(), message: z.string(), at: z.number().optional() });

const part = z.object({
  name: z.string(),
  type: z.string(),
  /** The service tag or address of the device that it runs on. */
  device: z.string().optional(),
  /** A machine's own name and addresses, and the address by which the appliance manages it. */
  hostName: z.string().optional(),
  addresses: z.array(z.string()).optional(),
  managedAt: z.string().optional(),
  status: z.string().optional(),
  message: z.string().optional(),
});

const step = z.object({
  number: z.number().optional(),
  total: z.number().optional(),
  message: z.string().optional(),
});

const run = z.object({
  /** The kind of operation behind it; "run" when that happened outside the bot. */
  kind: z.string(),
  requester: z.string().optional(),
  isOpen: z.boolean(),
  startedAt: z.number().optional(),
  endedAt: z.number().optional(),
});

const log = z.object({
  /** Tells one run's log from the next: the appliance starts it afresh each time. */
  key: z.string().optional(),
  seen: z.number(),
  /** Seen, but held back so that the thread gets batches. */
  unposted: z.array(logLine),
  postedAt: z.number().optional(),
  /** The last few lines, which outlive the deployment. */
  tail: z.array(logLine),
});

const lease = z.object({
  endsAt: z.number(),
  /** Its length when it was granted, which is what the Extend button adds. */
  term: z.number(),
  stage: z.enum(["running", "reminded", "overdue", "ended"]),
});

const offer = z.object({
  to: z.string(),
  by: z.string(),
  expiresAt: z.number(),
  reason: z.string().optional(),
  /** Accepting it asks for an exception, if the quota does not allow it. */
  override: z.boolean().optional(),
});

export const trackedSchema = z.object({
  key: z.string(),
  appliance: z.string(),
  id: z.string(),
  name: z.string(),
  /** Only what a person wrote. */
  description: z.string().optional(),
  status: z.enum(DEPLOYMENT_STATUSES),
  /** The appliance's own word, for a status that the bot does not know. */
  rawStatus: z.string(),
  templateId: z.string().optional(),
  templateName: z.string().optional(),
  /** The Slack user who deployed it or took it over. `createdBy` is the appliance's own user name. */
  owner: z.string().optional(),
  /** The team that it was deployed for, or given to. */
  team: z.string().optional(),
  /** When its owner took it over, if they did not deploy it. */
  takenAt: z.number().optional(),
  /** To a new owner, who has yet to answer. */
  offer: offer.optional(),
  createdBy: z.string().optional(),
  createdAt: z.number().optional(),
  /** It bears the marker of a deploy, which the store may have forgotten. */
  isMarked: z.boolean().optional(),
  /** A digest of its row in the list. While that stands, it need not be read by id. */
  listed: z.string().optional(),
  parts: z.array(part),
  /** Only while it runs. */
  step: step.optional(),
  deviceIds: z.array(z.string()),
  /** The current run, or the last. */
  run,
  /** When the appliance last began work on it, by the appliance's clock. */
  mark: z.number().optional(),
  /** The last operation whose run has been told of. */
  operationId: z.string().optional(),
  log,
  lease: lease.optional(),
  /** How long its first run took, if that succeeded. */
  deployMs: z.number().optional(),
  /** The times that its card shows, so that it is redrawn when they change and not before. */
  clock: z.string().optional(),
  goneAt: z.number().optional(),
});

/** A deployment as the poller last saw it, with what only the bot knows of it. */
export type Tracked = z.output<typeof trackedSchema>;
export type Part = z.output<typeof part>;
export type Run = z.output<typeof run>;
export type StoredLogLine = z.output<typeof logLine>;
export type Offer = z.output<typeof offer>;
export type Lease = z.output<typeof lease>;

/** One id for a deployment across appliances. Buttons carry it. */
export function deploymentKey(appliance: string, id: string): string {
  return digest([appliance, id]);
}

export function deploymentCardKey(key: string): string {
  return `deployment:${key}`;
}
