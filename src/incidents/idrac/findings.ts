import { isDeepStrictEqual } from "node:util";
import { RedfishError, type Report } from "../../redfish/index.ts";
import type { Cause } from "../../store/cause-record.ts";
import type { Member } from "../../store/incident-record.ts";
import { MINUTE } from "../../text/duration.ts";
import { presentCause, spellOf } from "../causes/present.ts";
import { failureText } from "./advice.ts";

export type Findings = Pick<Cause, "faults" | "flagged" | "unread" | "failure">;

const FAULTS_KEPT = 12;
const CAUSES_KEPT = 10;
/** An iDRAC under load can fall silent for minutes, and one without power for longer. */
const RETRY_AFTER = [MINUTE, 5 * MINUTE, 30 * MINUTE];
const PASSING: readonly RedfishError["kind"][] = ["unreachable", "reply"];

export function findingsIn({ areas, flagged }: Report): Findings {
  const faults = areas
    .flatMap((area) => area.faults)
    .sort((a, b) => Number(b.severity === "critical") - Number(a.severity === "critical"));
  const unread = areas.flatMap(({ name, unread: why }) => (why ? { area: name, why } : []));
  return { faults: faults.slice(0, FAULTS_KEPT), flagged, unread };
}

/** What a reading makes of a member, as that was when the reading began. */
export function causeFrom(outcome: Report | RedfishError, member: Member, at: number): Cause {
  const isFailure = outcome instanceof RedfishError;
  const findings = isFailure
    ? { faults: [], flagged: [], unread: [], failure: failureText(outcome, member.name) }
    : findingsIn(outcome);
  const mayPass = isFailure
    ? PASSING.includes(outcome.kind)
    : findings.faults.length === 0 && findings.unread.length > 0;
  const tries = presentCause(member)?.retry?.tries ?? 0;
  const wait = mayPass ? RETRY_AFTER[tries] : undefined;
  const retry = wait === undefined ? undefined : { at: at + wait, tries: tries + 1 };
  return { at, spell: spellOf(member), ...findings, retry };
}

/** The history holds each finding once, from when it was first seen, and no failed reading. */
export function withCause(member: Member, cause: Cause): Member {
  const earlier = (member.causes ?? []).filter(({ failure }) => !failure);
  const last = earlier.at(-1);
  const gist = ({ faults }: Cause): unknown => faults.map(({ part, problem }) => [part, problem]);
  const isSame = last && !cause.failure && isDeepStrictEqual(gist(last), gist(cause));
  const causes = isSame ? earlier.with(-1, { ...cause, at: last.at }) : [...earlier, cause];
  return { ...member, causes: causes.slice(-CAUSES_KEPT) };
}
