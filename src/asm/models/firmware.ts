import { z } from "zod";
import { type Compliance, compliance } from "./device.ts";
import { flag, maybeFlag, requiredText, snakeWord, text } from "./fields.ts";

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

export const deviceCompliance = z
  .object({
    id: text,
    refId: text,
    serviceTag: text,
    ipAddress: text,
    compliance,
    compliant: maybeFlag,
  })
  .transform(({ id, refId, compliant, ...same }): DeviceCompliance => {
    const report = { ...same, refId: refId ?? id };
    if (same.compliance !== "unknown" || compliant === undefined) return report;
    return { ...report, compliance: compliant ? "compliant" : "noncompliant" };
  });
