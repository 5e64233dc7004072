import { SYSTEM } from "../../access/role.ts";
import { retryButton, tearDownButton } from "../../deployments/buttons.ts";
import { hasFailed, invitesRetry, runNoun, statusLabel } from "../../deployments/labels.ts";
import { logBlocks, logText } from "../../deployments/log-text.ts";
import { reachBlocks } from "../../deployments/reach.ts";
import { FIRMWARE_UPDATE, lengthOf } from "../../deployments/runs.ts";
import { actions, type Block, context, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { code, join, type Mrkdwn, md, mentions, time } from "../../slack/mrkdwn.ts";
import type { StoredLogLine, Tracked } from "../../store/deployment-record.ts";
import { formatDuration } from "../../text/duration.ts";
import { pack } from "../../text/pack.ts";
import { clip, quoted } from "../../text/words.ts";
import type { Event } from "./decide.ts";
import { causeBlocks, firstCause } from "./failure.ts";

const MOST_MACHINES = 12;
const MOST_HOSTS = 3;
const LONGEST_GIST = 150;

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
  const batches = pack(all, { size: 8000, sizeOf: (line) => logText(line).length + 1 });
  return batches.map((batch) => {
    const [last = ""] = batch.slice(-1).map((line) => logText({ ...line, at: undefined }));
    const amount = batch.length > 1 ? ` ${batch.length} lines, the last` : "";
    const text = md`${name} logged${amount}: ${clip(last, LONGEST_GIST)}`;
    return message(text, logBlocks(batch.map(logText)));
  });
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
  if (status !== "complete") {
    const news = md`The ${runNoun(deployment)} of *${name}* ended${took(deployment, " after")}. It is now: ${word}.`;
    return message(tell(deployment, icon, news));
  }
  const news =
    run.kind === "deploy"
      ? md`*${name}* is deployed.${length ? ` It took ${formatDuration(length)}.` : ""}`
      : md`The ${runNoun(deployment)} of *${name}* succeeded${took(deployment, " after")}.`;
  return handOver(deployment, tell(deployment, icon, news));
}

/** What its owner needs in order to start using it. */
function handOver(deployment: Tracked, text: Mrkdwn): Message {
  const { name, parts, lease, run } = deployment;
  const hosts = parts.flatMap(({ hostName }) => (hostName ? clip(hostName, 60) : []));
  const more = hosts.length > MOST_HOSTS ? ` and ${hosts.length - MOST_HOSTS} more` : "";
  const reach = hosts.length > 0 && `Reach it at ${hosts.slice(0, MOST_HOSTS).join(", ")}${more}.`;
  const extend = code(`/asm extend ${quoted(name)} --by 1d`);
  const ends = lease && lease.endsAt <= (run.endedAt ?? 0) ? "ended" : "ends";
  return message(join([text, reach], " "), [
    section(text),
    reachBlocks(deployment, MOST_MACHINES),
    context(
      lease
        ? md`⏱️ Its lease ${ends} ${time(lease.endsAt)}. ${extend} adds a day.`
        : "It has no lease, so it stays until it is torn down.",
    ),
  ]);
}

function failure(deployment: Tracked, errors: StoredLogLine[], canChange: boolean): Message {
  const { name, status, run } = deployment;
  const verb = status === "cancelled" ? "was cancelled" : "failed";
  const news = md`The ${runNoun(deployment)} of *${name}* ${verb}${took(deployment, " after")}.`;
  const text = tell(deployment, statusLabel(deployment).icon, news);
  const canRetry = canChange && (invitesRetry(deployment) || run.kind === "teardown");
  const wanted = canRetry ? "Retry it, or read its log." : "Read its log.";
  return message(join([text, firstCause(deployment, errors), wanted], " "), [
    section(text),
    causeBlocks(deployment, errors),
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

function tell({ run, owner }: Tracked, icon: string, news: Mrkdwn): Mrkdwn {
  return join([icon, mentions([run.requester, owner].filter((id) => id !== SYSTEM)), news], " ");
}

function took({ run }: Tracked, lead: string): string {
  const length = lengthOf(run);
  return length ? `${lead} ${formatDuration(length)}` : "";
}
