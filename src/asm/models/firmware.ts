import { z } from "zod";
import { type Compliance, compliance } from "./device.ts";
import { flag, many, maybe, maybeFlag, requiredText, snakeWord, text } from "./fields.ts";

export interface FirmwareRepository {
  id: string;
  name: string;
  isDefault: boolean;
  /** Lower snake case: `pending`, `copying`, `error` or `available`. */
  status: string;
}

export interface DeviceCompliance {
  refId?: string | undefined;
  serviceTag?: string | undefined;
  ipAddress?: string | undefined;
  compliance: Compliance;
  /** Only from a report. */
  components?: ComponentVersions[] | undefined;
}

/** What a part of a device runs, and what the catalog has for it. */
export interface ComponentVersions {
  name: string;
  current?: string | undefined;
  target?: string | undefined;
  isCompliant?: boolean | undefined;
}

export const firmwareRepository = z
  .object({ id: requiredText, name: text, defaultCatalog: flag, downloadStatus: snakeWord })
  .transform(
    (wire): FirmwareRepository => ({
      id: wire.id,
      name: wire.name ?? wire.id,
      isDefault: wire.defaultCatalog,
      status: wire.downloadStatus,
    }),
  );

const version = maybe(z.object({ firmwareVersion: text }));

const componentVersions = z
  .object({
    name: requiredText,
    currentVersion: version,
    targetVersion: version,
    compliant: maybeFlag,
  })
  .transform(
    (wire): ComponentVersions => ({
      name: wire.name,
      current: wire.currentVersion?.firmwareVersion,
      target: wire.targetVersion?.firmwareVersion,
      isCompliant: wire.compliant,
    }),
  );

export const deviceCompliance = z
  .object({
    id: text,
    refId: text,
    serviceTag: text,
    ipAddress: text,
    compliance,
    compliant: maybeFlag,
    firmwareComplianceReportComponents: many(componentVersions),
  })
  .transform((wire): DeviceCompliance => {
    const { id, refId, compliant, firmwareComplianceReportComponents: components, ...same } = wire;
    const report = { ...same, refId: refId ?? id, ...(components.length > 0 && { components }) };
    if (same.compliance !== "unknown" || compliant === undefined) return report;
    return { ...report, compliance: compliant ? "compliant" : "noncompliant" };
  });
