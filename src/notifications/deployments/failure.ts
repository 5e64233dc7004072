import { hasFailed, partLine } from "../../deployments/labels.ts";
import { logBlocks, logText } from "../../deployments/log-text.ts";
import { type Block, context, lines } from "../../slack/blocks.ts";
import { flatten } from "../../slack/message.ts";
import { code, md } from "../../slack/mrkdwn.ts";
import type { Part, StoredLogLine, Tracked } from "../../store/deployment-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { clip, count, quoted } from "../../text/words.ts";
import type { Event } from "./decide.ts";

// The appliance reports one error on the part, and again in the log. A thread says it once.

const MOST_ERRORS = 5;
const LONGEST_CAUSE = 150;

function failedParts({ parts }: Tracked): Part[] {
  return parts.filter(({ status }) => status === "error");
}

/** The failed parts, and the error lines that say something else. Without any, the log's end. */
export function causeBlocks(deployment: Tracked, errors: readonly StoredLogLine[]): Block[] {
  const failed = failedParts(deployment);
  const shown = failed.slice(0, MOST_ERRORS);
  const parts = [...groupBy(shown, ({ message }) => message).values()].flatMap((alike) =>
    alike.map((part, index) =>
      partLine(index > 0 && part.message ? { ...part, message: "the same error" } : part),
    ),
  );
  const more = failed.length - shown.length;
  const earlier = errors.length - MOST_ERRORS;
  const logs = code(`/asm logs ${quoted(deployment.name)}`);
  const unsaid = lastErrors(deployment, errors).filter(
    (line) => !shown.some(({ message }) => message?.includes(line.message)),
  );
  return flatten([
    lines([...parts, more > 0 && `and ${more} more`]),
    logBlocks(unsaid.map(logText)),
    earlier > 0 && context(md`${count(earlier, "earlier error")}: ${logs}`),
  ]);
}

/** One sentence, for a notification. */
export function firstCause(deployment: Tracked, errors: readonly StoredLogLine[]): string | false {
  const cause = failedParts(deployment).find(({ message }) => message) ?? errors[0];
  return !!cause?.message && clip(cause.message.trim(), LONGEST_CAUSE).replace(/(?<![.!?…])$/, ".");
}

/** Takes out of a run's last batch of log lines those that the news of its failure will quote. */
export function withoutEchoes(events: readonly Event[], deployment: Tracked): readonly Event[] {
  const end = events.find((event) => event.type === "ended");
  if (!end || !hasFailed(deployment)) return events;
  const told = new Set(lastErrors(deployment, end.errors).map(logText));
  return events.map((event) =>
    event.type === "log"
      ? { ...event, lines: event.lines.filter((line) => !told.has(logText(line))) }
      : event,
  );
}

function lastErrors({ log }: Tracked, errors: readonly StoredLogLine[]): StoredLogLine[] {
  return errors.length > 0 ? errors.slice(-MOST_ERRORS) : log.tail.slice(-3);
}
