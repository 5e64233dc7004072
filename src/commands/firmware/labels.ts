import type { Compliance } from "../../asm/index.ts";

/** Worst first. */
export const COMPLIANCE_LABELS: Readonly<Record<Compliance, { icon: string; word: string }>> = {
  update_required: { icon: "🛑", word: "update required" },
  noncompliant: { icon: "⚠️", word: "not compliant" },
  unknown: { icon: "❔", word: "unknown" },
  compliant: { icon: "✅", word: "compliant" },
  na: { icon: "➖", word: "not applicable" },
};
