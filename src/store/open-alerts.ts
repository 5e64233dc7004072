import { z } from "zod";
import { ALERT_SEVERITIES } from "../asm/index.ts";
import { DAY } from "../text/duration.ts";
import type { Notes } from "./notes.ts";

/** What a card shows of one of PowerFlex's own alerts. */
export const shownAlertSchema = z.object({
  severity: z.enum(ALERT_SEVERITIES),
  text: z.string(),
  repair: z.string().optional(),
});

const openAlert = shownAlertSchema.extend({
  id: z.string(),
  /** The same for an alert that clears and is raised again, which gets a new id. */
  key: z.string(),
  subject: z.string(),
  /** What its resource goes by, and what else in it may name a device. Both in small letters. */
  names: z.array(z.string()),
  mentions: z.array(z.string()),
  /** When the bot first saw it. */
  since: z.number(),
});

export type OpenAlert = z.output<typeof openAlert>;

/** A failed read clears no alert, but one that can never be read again must not stand for ever. */
const KEPT_UNREAD = DAY;

/** Undefined where they have not been read lately. */
export function openAlerts(notes: Notes, appliance: string): Promise<OpenAlert[] | undefined> {
  return notes.get(`alerts:${appliance}`, z.array(openAlert));
}

export function saveOpenAlerts(notes: Notes, appliance: string, all: OpenAlert[]): Promise<void> {
  return notes.put(`alerts:${appliance}`, all, KEPT_UNREAD);
}
