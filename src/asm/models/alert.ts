import { z } from "zod";
import { isObject } from "../wire/json-text.ts";
import { anything, date, maybe, number, oneOf, requiredText, text, textIn } from "./fields.ts";

export const ALERT_SEVERITIES = ["critical", "major", "minor", "information", "unknown"] as const;
export type AlertSeverity = (typeof ALERT_SEVERITIES)[number];

/** It leaves out `details`, which can hold a whole SNMP trap. */
export interface Alert {
  id: string;
  /** Its kind, such as `TRIAL_LICENSE_USED`. */
  name?: string | undefined;
  severity: AlertSeverity;
  description?: string | undefined;
  /** What PowerFlex says to do. */
  repair?: string | undefined;
  resourceId?: string | undefined;
  resourceName?: string | undefined;
  /** The IPv4 addresses and service tags in its resource's name and its details. */
  mentions: string[];
  raisedAt?: number | undefined;
  isCleared: boolean;
}

const ADDRESS = /(?<![\d.])\d{1,3}(\.\d{1,3}){3}(?!\.?\d)/g;
const MOST_MENTIONS = 20;

function mentionsIn(resourceName: string | undefined, details: unknown): string[] {
  const entries = Object.entries({ resourceName, ...(isObject(details) && details) });
  const found = entries.flatMap(([key, value]) => {
    const said = textIn(value) ?? "";
    return /service.?tag/i.test(key) ? said : (said.match(ADDRESS) ?? []);
  });
  return [...new Set(found)].filter(Boolean).slice(0, MOST_MENTIONS);
}

export const alert = z
  .object({
    id: requiredText,
    name: text,
    severity: oneOf(ALERT_SEVERITIES),
    description: text,
    repair_flow: text,
    resource_id: text,
    resource_name: text,
    details: anything,
    timestamp: date,
    cleared_timestamp: date,
  })
  .transform(
    (wire): Alert => ({
      id: wire.id,
      name: wire.name,
      severity: wire.severity,
      description: wire.description,
      repair: wire.repair_flow,
      resourceId: wire.resource_id === "0" ? undefined : wire.resource_id,
      resourceName: wire.resource_name,
      mentions: mentionsIn(wire.resource_name, wire.details),
      raisedAt: wire.timestamp,
      // The year 1 stands for "not yet".
      isCleared: (wire.cleared_timestamp ?? 0) > 0,
    }),
  );

export const alertPage = z.object({
  results: z.array(z.unknown()).nullable(),
  paging: maybe(z.object({ next: text, total_instances: number })),
});
