import type { AsmError, AsmErrorKind } from "../../../asm/index.ts";
import type { Watch } from "../../../store/watches.ts";

const CAUSES: Readonly<Partial<Record<AsmErrorKind, string>>> = {
  dns: "DNS",
  unreachable: "Network",
  timeout: "Timeout",
  certificate: "Certificate",
  login: "Password",
  clock: "Clock skew",
};

/** Counts a device sweep for or against the appliance. */
export function afterSweep(watch: Watch, failure: AsmError | undefined, now: number): Watch {
  if (!failure) return { ...watch, seenAt: now, outage: undefined };
  const { since = now, sweeps = 0 } = watch.outage ?? {};
  // The error's own message has the particulars, such as the skew in seconds.
  const cause = `${CAUSES[failure.kind] ?? "Appliance error"}: ${failure.message}`;
  return { ...watch, outage: { since, sweeps: sweeps + 1, cause } };
}
