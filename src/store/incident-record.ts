import { z } from "zod";
import { HEALTHS } from "../asm/index.ts";
import { causeSchema } from "./cause-record.ts";
import { listedSchema } from "./device-record.ts";
import { shownAlertSchema } from "./open-alerts.ts";
import { pageSchema } from "./page-record.ts";
import { silenceSchema } from "./silences.ts";

const severity = z.enum(["unknown", "yellow", "red"]);

const identitySchema = listedSchema.pick({
  id: true,
  name: true,
  serviceTag: true,
  ipAddress: true,
  model: true,
  chassisId: true,
});

const member = identitySchema.extend({
  chassisName: z.string().optional(),
  type: z.string().optional(),
  /** `settled` and `removed` are final: the device's next failure is a new one. */
  status: z.enum(["failing", "recovered", "settled", "removed"]),
  /** How bad it is, or was when it last failed. */
  severity,
  message: z.string().optional(),
  /** What the appliance says now, where that proves nothing, such as `unknown` after red. */
  reported: z.enum(HEALTHS).optional(),
  since: z.number(),
  changedAt: z.number(),
  /** Its first failure counts as one, and so does a failure that has become steady. */
  changes: z.number(),
  missingSince: z.number().optional(),
  /** The worst that people have been alerted to. Clearing it re-arms the alert. */
  told: severity.optional(),
  /** When an alert last spoke for it. A first start's summary is old news, and sets none. */
  toldAt: z.number().optional(),
  /** The same two for the pagers, which do not wait for Slack. */
  paged: severity.optional(),
  pagedAt: z.number().optional(),
  /** When the work under way on it first held an alert back. */
  heldSince: z.number().optional(),
  ack: z.object({ by: z.string(), at: z.number() }).optional(),
  silence: silenceSchema.pick({ id: true, by: true, endsAt: true, reason: true }).optional(),
  /** PowerFlex's own open alerts on it, the worst first. */
  alerts: z.array(shownAlertSchema).optional(),
  /** What its iDRAC has said, oldest first. */
  causes: z.array(causeSchema).optional(),
});

const affected = z.object({
  key: z.string(),
  name: z.string(),
  owner: z.string().optional(),
  /** Its thread has had its line. */
  isTold: z.boolean(),
});

const notice = z.enum(["recovered", "relapsed", "flapping", "joined"]);

export const incidentSchema = z.object({
  id: z.string(),
  appliance: z.string(),
  /** A `device` holds one device, or what fails of one chassis. An `alert` is PowerFlex's own. */
  kind: z.enum(["device", "storm", "summary", "appliance", "alert"]),
  members: z.array(member),
  deployments: z.array(affected),
  openedAt: z.number(),
  /** When a failure last came to it. */
  grewAt: z.number(),
  /** Runs while a red alert is unanswered. `tiers` counts those that have been mentioned. */
  escalation: z.object({ since: z.number(), tiers: z.number() }).optional(),
  /** The rationed replies that its thread has had. */
  said: z.array(notice),
  page: pageSchema.optional(),
  closedAt: z.number().optional(),
  /** It closed because its appliance left the config. */
  isRetired: z.boolean().optional(),
});

export type Incident = z.output<typeof incidentSchema>;
/** A device on an incident's card, the appliance itself, one of its lists, or an alert. */
export type Member = z.output<typeof member>;
export type Identity = z.output<typeof identitySchema>;
export type Severity = z.output<typeof severity>;
export type Affected = z.output<typeof affected>;
export type Notice = z.output<typeof notice>;
