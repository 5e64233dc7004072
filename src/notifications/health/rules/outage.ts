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

export function afterListing(watch: Watch, isComplete: boolean, now: number): Watch {
  const completeAt = isComplete ? now : watch.completeAt;
  return { firstSeenAt: now, ...watch, seenAt: now, completeAt, outage: undefined };
}

export function afterFailure(watch: Watch, failure: AsmError, now: number): Watch {
  const { since = now, sweeps = 0 } = watch.outage ?? {};
  // The error's own message has the particulars, such as the skew in seconds.
  const cause = `${CAUSES[failure.kind] ?? "Appliance error"}: ${failure.message}`;
  return { ...watch, outage: { since, sweeps: sweeps + 1, cause } };
}
