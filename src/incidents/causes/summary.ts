import type { Cause } from "../../store/cause-record.ts";
import type { Incident, Member } from "../../store/incident-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { clip } from "../../text/words.ts";
import { presentCause } from "./present.ts";
import { faultGist, faultSentence } from "./words.ts";

const FINDINGS_SHOWN = 3;
const NO_CAUSE = "no cause found";

/** An incident's present cause on one line of plain text, where a fault has been found. */
export function causeText({ members }: Pick<Incident, "members">): string | undefined {
  const [only, ...others] = members;
  if (others.length === 0) return only && memberCauseText(only);
  const causes = members.flatMap((member) => presentCause(member) ?? []);
  if (causes.every(({ faults }) => faults.length === 0)) return undefined;
  return inCommon(causes).join("; ");
}

/** The same for one device. */
function memberCauseText(member: Member): string | undefined {
  const faults = presentCause(member)?.faults ?? [];
  return clip(faults.slice(0, FINDINGS_SHOWN).map(faultSentence).join(" "), 600) || undefined;
}

/** `8 of 8 checked: supply 1 input lost`, the most common first. */
export function inCommon(causes: readonly Cause[]): string[] {
  const read = causes.filter(({ failure }) => !failure);
  const gists = read.flatMap(({ faults }) =>
    faults.length > 0 ? [...new Set(faults.map(faultGist))] : NO_CAUSE,
  );
  return [...groupBy(gists, (gist) => gist)]
    .sort(
      ([a, x], [b, y]) => Number(a === NO_CAUSE) - Number(b === NO_CAUSE) || y.length - x.length,
    )
    .slice(0, FINDINGS_SHOWN)
    .map(([gist, all]) => `${all.length} of ${read.length} checked: ${clip(gist, 200)}`);
}

/** A cause's text apart from its counts, which change with each server that is read. */
export function withoutCounts(cause: string): { findings: string; checked: number } {
  const findings = cause.split(/(?:^|; )\d+ of \d+ checked: /).filter(Boolean);
  const checked = Number(/^\d+ of (\d+) checked: /.exec(cause)?.[1] ?? 0);
  return { findings: findings.sort().join("; "), checked };
}
