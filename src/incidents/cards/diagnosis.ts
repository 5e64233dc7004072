import { join, type Mrkdwn, md, type Text, time } from "../../slack/mrkdwn.ts";
import type { Cause, Fault } from "../../store/cause-record.ts";
import type { Incident, Member } from "../../store/incident-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { capitalize, count } from "../../text/words.ts";
import { presentCause } from "../causes/present.ts";
import { inCommon } from "../causes/summary.ts";
import {
  alsoFlaggedSentences,
  asSentence,
  faultSentence,
  noCauseSentence,
  partFacts,
  unreadSentences,
} from "../causes/words.ts";
import { isFailing } from "../rules/standing.ts";
import { short } from "./labels.ts";

const FAULTS_SHOWN = 4;
const FAILURES_SHOWN = 2;

/** What the iDRACs of a card's servers say, or said while those were failing. */
export function diagnosisLines({ members }: Incident): Text[] {
  const isOver = !members.some(isFailing);
  const causes = members.flatMap((member) => (isOver ? lastFound : presentCause)(member) ?? []);
  const [first] = causes;
  if (!first) return [];
  const isSingle = members.length === 1;
  const past = isSingle ? md`🔎 The cause was:` : md`🔎 While they were failing,`;
  const lead = isOver ? past : md`🔎`;
  const [top = "", ...rest] = isSingle ? ofOne(first) : ofMany(causes);
  return [md`${lead} ${top}`, ...rest];
}

/** The fault, and set off under it what a call to support needs. */
export function faultLines(fault: Fault): Mrkdwn {
  const facts = partFacts(fault);
  return join([faultSentence(fault), facts && md`>${capitalize(facts)}`], "\n");
}

/** Each finding of a device's iDRAC in this incident, newest first. */
export function causeHistoryLines({ name, causes = [] }: Member, isNamed: boolean): Mrkdwn[] {
  return causes.toReversed().map((cause) => {
    const facts = [isNamed && md`*${short(name)}*`, time(cause.at), join(findingsOf(cause), "\n")];
    return md`🔎 ${join(facts)}`;
  });
}

function lastFound({ causes }: Member): Cause | undefined {
  return causes?.findLast(({ faults }) => faults.length > 0);
}

function findingsOf(cause: Cause): Text[] {
  const { faults, flagged } = cause;
  if (faults.length === 0) return [noCauseSentence(cause)];
  const more = faults.length > FAULTS_SHOWN ? ["It has more faults: *Diagnose* shows them."] : [];
  return [
    ...faults.slice(0, FAULTS_SHOWN).map(faultLines),
    ...more,
    ...alsoFlaggedSentences(flagged),
  ];
}

function ofOne(cause: Cause): Text[] {
  return [...findingsOf(cause), ...unreadSentences(cause)];
}

function ofMany(causes: Cause[]): Text[] {
  const failures = causes.flatMap(({ failure }) => failure ?? []);
  // Reasons that differ only in an address or a name are one reason.
  const reasons = [...groupBy(failures, (text) => text.replace(/\S*\d\S*/g, "")).values()];
  const partial = causes.filter(({ unread }) => unread.length > 0).length;
  return [
    ...inCommon(causes),
    ...reasons.slice(0, FAILURES_SHOWN).map((same) => {
      const example = new Set(same).size > 1 ? ", such as this one" : "";
      return asSentence(`${count(same.length, "iDRAC")} could not be read${example}: ${same[0]}`);
    }),
    ...(partial > 0 ? [`${count(partial, "iDRAC")} could be read only in part.`] : []),
  ];
}
