import { SYSTEM } from "../../access/role.ts";
import { retryButton, tearDownButton } from "../../deployments/buttons.ts";
import {
  hasFailed,
  invitesRetry,
  partLine,
  runNoun,
  statusLabel,
} from "../../deployments/labels.ts";
import { logBlocks, logText } from "../../deployments/log-text.ts";
import { FIRMWARE_UPDATE, lengthOf } from "../../deployments/runs.ts";
import { actions, type Block, context, lines, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { code, join, type Mrkdwn, md, mentions } from "../../slack/mrkdwn.ts";
import type { StoredLogLine, Tracked } from "../../store/deployment-record.ts";
import { formatDuration } from "../../text/duration.ts";
import { pack } from "../../text/pack.ts";
import { count, quoted } from "../../text/words.ts";
import type { Event } from "./decide.ts";

const MOST_ERRORS = 5;

/** The thread's replies for one event. `deployment` is the record as it is after it. */
export function repliesTo(event: Event, deployment: Tracked, canChange: boolean): Message[] {
  const { icon, word } = statusLabel(deployment);
  const name = md`*${deployment.name}*`;
  switch (event.type) {
    case "started":
      return [message(md`⏳ A ${runNoun(deployment)} of ${name} was started on the appliance.`)];
    case "status":
      return [message(md`${icon} ${name} is now: ${word}`)];
    case "log":
      return logReplies(deployment, event.lines);
    case "ended":
      if (hasFailed(deployment)) return [failure(deployment, event.errors, canChange)];
      return deployment.run.kind === FIRMWARE_UPDATE ? [] : [ending(deployment, canChange)];
    case "gone":
      return [farewell(deployment)];
  }
}

function logReplies({ name }: Tracked, all: StoredLogLine[]): Message[] {
  const batches = pack(all.map(logText), { size: 8000, sizeOf: (line) => line.length + 1 });
  return batches.map((batch) =>
    message(md`${name}: ${count(batch.length, "log line")}`, logBlocks(batch)),
  );
}

function ending(deployment: Tracked, canChange: boolean): Message {
  const { name, run, status } = deployment;
  const { icon, word } = statusLabel(deployment);
  if (run.kind === "teardown") {
    const news = md`The teardown of *${name}* ended, but it still exists (${word}).`;
    const text = tell(deployment, "⚠️", news);
    return message(text, [section(text), canChange && wayOn(deployment)]);
  }
  const length = lengthOf(run);
  const news =
    run.kind === "deploy" && status === "complete"
      ? md`*${name}* is deployed.${length ? ` It took ${formatDuration(length)}.` : ""}`
      : md`The ${runNoun(deployment)} of *${name}* ended${took(deployment, " after")}: ${word}.`;
  return message(tell(deployment, icon, news));
}

function failure(deployment: Tracked, errors: StoredLogLine[], canChange: boolean): Message {
  const { name, parts, status, log } = deployment;
  const verb = status === "cancelled" ? "was cancelled" : "failed";
  const news = md`The ${runNoun(deployment)} of *${name}* ${verb}${took(deployment, " after")}.`;
  const text = tell(deployment, statusLabel(deployment).icon, news);
  const failed = parts.filter((part) => part.status === "error");
  const more = failed.length - MOST_ERRORS;
  return message(text, [
    section(text),
    lines([...failed.slice(0, MOST_ERRORS).map(partLine), more > 0 && `and ${more} more`]),
    errorBlocks(deployment, errors.length > 0 ? errors : log.tail.slice(-3)),
    canChange && wayOn(deployment),
  ]);
}

/** The button that finishes what the run began. */
function wayOn(deployment: Tracked): Block[] {
  if (deployment.run.kind === "teardown") return actions([tearDownButton(deployment)]);
  return actions([invitesRetry(deployment) && retryButton(deployment)]);
}

function farewell(deployment: Tracked): Message {
  const { name, run, log } = deployment;
  if (run.kind === "forget") {
    return message(
      tell(deployment, "🗑️", md`The appliance has forgotten *${name}*. Its machines keep running.`),
    );
  }
  if (run.kind !== "teardown") {
    return message(
      tell(
        deployment,
        "🗑️",
        md`*${name}* is gone from the appliance. I saw no teardown, so its machines may still be running.`,
      ),
    );
  }
  // Clean-up errors do not stop a teardown, so they would otherwise pass unnoticed.
  const troubles = log.tail.filter(
    ({ level, at = 0 }) => level !== "info" && at >= (run.startedAt ?? 0),
  );
  const text = tell(
    deployment,
    "🗑️",
    md`*${name}* is torn down and gone${took(deployment, ", after")}.`,
  );
  return message(text, [section(text), logBlocks(troubles.map(logText))]);
}

function errorBlocks({ name }: Tracked, errors: StoredLogLine[]): Block[] {
  const boxes = logBlocks(errors.slice(-MOST_ERRORS).map(logText));
  const earlier = errors.length - MOST_ERRORS;
  if (earlier <= 0) return boxes;
  return [
    ...boxes,
    context(md`${count(earlier, "earlier error")}: ${code(`/asm logs ${quoted(name)}`)}`),
  ];
}

function tell({ run, owner }: Tracked, icon: string, news: Mrkdwn): Mrkdwn {
  return join([icon, mentions([run.requester, owner].filter((id) => id !== SYSTEM)), news], " ");
}

function took({ run }: Tracked, lead: string): string {
  const length = lengthOf(run);
  return length ? `${lead} ${formatDuration(length)}` : "";
}
