import { faultLines } from "../../../incidents/cards/diagnosis.ts";
import { HEALTH_ICONS, healthWord, identityLine } from "../../../incidents/cards/labels.ts";
import {
  alsoFlaggedSentences,
  asSentence,
  noCauseSentence,
} from "../../../incidents/causes/words.ts";
import { findingsIn } from "../../../incidents/idrac/findings.ts";
import type { Area, LogEntry, Report } from "../../../redfish/index.ts";
import { context, lines, section } from "../../../slack/blocks.ts";
import { type Message, message } from "../../../slack/message.ts";
import { join, type Mrkdwn, md, type Text, time } from "../../../slack/mrkdwn.ts";
import type { StoredDevice } from "../../../store/device-record.ts";
import { capitalize, count } from "../../../text/words.ts";

const FAULTS_SHOWN = 4;

/** The whole picture of a server: the verdict, each area, and then its log. */
export function diagnosis(device: StoredDevice, report: Report, trusted?: Mrkdwn): Message {
  const { name, health, model } = device;
  const title = md`${HEALTH_ICONS[health]} *${name}* · ${healthWord(health)}`;
  const identity = identityLine({ ...device, model: report.model ?? model });
  const verdict = verdictOn(device, report);
  return message(md`${name}: ${verdict}`, [
    trusted && section(trusted),
    lines([title, verdict, report.isOff && "The server is switched off."]),
    lines(report.areas.flatMap(areaLines)),
    lines(logLines(report)),
    context(join(["Read from its iDRAC just now", identity])),
  ]);
}

function verdictOn({ health }: StoredDevice, report: Report): string {
  const faults = report.areas.flatMap((area) => area.faults);
  const shown = `The iDRAC shows ${count(faults.length, "fault")}.`;
  if (faults.length > 0) return [shown, ...alsoFlaggedSentences(report.flagged)].join(" ");
  const findings = findingsIn(report);
  const isUnwell = [health, report.health].some((word) =>
    ["red", "yellow", "critical", "warning"].includes(word ?? ""),
  );
  if (isUnwell || findings.flagged.length > 0) return noCauseSentence(findings);
  return findings.unread.length > 0 ? "No fault found in what could be read." : "No fault found.";
}

function areaLines({ name, faults, facts, unread, isFlagged }: Area): Mrkdwn[] {
  const isBlank = faults.length + facts.length === 0;
  // Many iDRACs have neither, and an empty one says nothing.
  if (isBlank && !unread && (name === "fault list" || name === "other parts")) return [];
  const worst = faults.some(({ severity }) => severity === "critical") ? "red" : "yellow";
  const soundness = isBlank || unread || isFlagged ? "unknown" : "green";
  const quiet = !unread && faults.length === 0 && (isBlank ? "nothing reported" : "no fault");
  const state = isFlagged ? "flagged by the iDRAC, no cause found" : quiet;
  const gap = unread && `${isBlank ? "could not be read" : "partly unread"}: ${unread}`;
  const icon = HEALTH_ICONS[faults.length > 0 ? worst : soundness];
  const more = faults.length - FAULTS_SHOWN;
  return [
    join([md`${icon} *${capitalize(name)}*`, state, ...facts, gap]),
    ...faults.slice(0, FAULTS_SHOWN).map((fault) => md`>${faultLines(fault)}`),
    ...(more > 0 ? [md`>And ${count(more, "more fault")}.`] : []),
  ];
}

function logLines({ log }: Report): (Text | false | undefined)[] {
  if (!log) return [];
  return [
    md`*Last log entries* · history, by the iDRAC's clock`,
    ...log.entries.map(entryLine),
    log.unread
      ? asSentence(`Could not read the log: ${log.unread}`)
      : log.entries.length === 0 && "The log is empty.",
  ];
}

function entryLine({ at, severity, message: text }: LogEntry): Mrkdwn {
  return md`• ${join([at !== undefined && time(at), severity, text])}`;
}
