import type { AsmError, AsmErrorKind } from "../../asm/index.ts";
import type { Resource } from "../../store/sweeps.ts";
import type { Shortfall, Watch } from "../../store/watches.ts";

const CAUSES: Readonly<Partial<Record<AsmErrorKind, string>>> = {
  dns: "DNS",
  unreachable: "Network",
  timeout: "Timeout",
  certificate: "Certificate",
  login: "Password",
  clock: "Clock skew",
};

/** What a sweep came to: all of the list, part of it, the appliance's failure, or the bot's own. */
export type Outcome =
  | { type: "whole" }
  | { type: "partial"; problem: string }
  | { type: "failed"; error: Pick<AsmError, "kind" | "message"> }
  | { type: "threw" };

export function afterListing(watch: Watch, isComplete: boolean, now: number): Watch {
  const completeAt = isComplete ? now : watch.completeAt;
  // What a list suffered during an outage says nothing of the list itself.
  const change = watch.outage
    ? { since: now, sweeps: 0, failures: 0, isAlone: false }
    : { isAlone: true };
  const lists = Object.entries(watch.shortfalls ?? {});
  const shortfalls = Object.fromEntries(lists.map(([list, was]) => [list, { ...was, ...change }]));
  return { firstSeenAt: now, ...watch, seenAt: now, completeAt, shortfalls, outage: undefined };
}

/** The devices stand for the appliance: when they cannot be listed, that is an outage. */
export function afterSweep(watch: Watch, list: Resource, outcome: Outcome, now: number): Watch {
  const isOutage = outcome.type === "failed" || (outcome.type === "threw" && !!watch.outage);
  if (list === "devices" && isOutage) {
    const { since = now, sweeps = 0 } = watch.outage ?? {};
    return { ...watch, outage: { since, sweeps: sweeps + 1, cause: causeOf(outcome) } };
  }
  const { [list]: was, ...others } = watch.shortfalls ?? {};
  if (outcome.type === "whole") return { ...watch, shortfalls: others };

  const isFailure = outcome.type !== "partial";
  const shortfall: Shortfall = {
    since: was?.since ?? now,
    sweeps: (was?.sweeps ?? 0) + 1,
    failures: isFailure ? (was?.failures ?? 0) + 1 : 0,
    cause: causeOf(outcome),
    // Devices that answered beside a partial list are no witness to a failure that begins now.
    isAlone: outcome.type === "threw" || (isFailure && !!was?.failures && was.isAlone),
  };
  return { ...watch, shortfalls: { ...others, [list]: shortfall } };
}

function causeOf(outcome: Exclude<Outcome, { type: "whole" }>): string {
  if (outcome.type === "partial") return outcome.problem;
  if (outcome.type === "threw") return "Bot error: My own sweep fails. My log has the cause.";
  // The error's own message has the particulars, such as the skew in seconds.
  return `${CAUSES[outcome.error.kind] ?? "Appliance error"}: ${outcome.error.message}`;
}
