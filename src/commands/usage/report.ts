import { type Block, context, lines, section } from "../../slack/blocks.ts";
import { chart } from "../../slack/looks/chart.ts";
import { type Message, message } from "../../slack/message.ts";
import { join, type Mrkdwn, md, mention, type Text, time } from "../../slack/mrkdwn.ts";
import type { Span } from "../../store/spans.ts";
import { DAY, formatDuration, HOUR } from "../../text/duration.ts";
import { clip, count } from "../../text/words.ts";
import { fullness, hoursBy, type Period, serverHours, type Waits } from "./figures.ts";

export interface Usage {
  spans: readonly Span[];
  period: Period;
  waits: Waits;
  /** The records begin after the time that was asked for. */
  isShort: boolean;
}

const MOST_ROWS = 8;
const MOST_POINTS = 15;

const rounded = new Intl.NumberFormat("en", { maximumFractionDigits: 1 }).format;
/** A holder with "0" would seem to have used nothing. */
const figure = (hours: number): string =>
  hours > 0 && hours < 0.05 ? "under 0.1" : rounded(hours);

export function usageReport({ spans, period, waits, isShort }: Usage): Message {
  const held = spans.filter(({ deployment }) => deployment);
  const percent = fullness(spans, period);
  const summary = join(
    [
      `${rounded(serverHours(held, period))} server-hours in ${formatDuration(period.to - period.from)}`,
      percent !== undefined && `the lab was ${percent}% full`,
    ],
    "; ",
  );
  const ranking = (
    title: string,
    keyOf: (span: Span) => string | undefined,
    label: (key?: string) => Text,
  ): Block[] => {
    const all = hoursBy(held, period, keyOf);
    const rows = all
      .slice(0, MOST_ROWS)
      .map(([key, hours]) => md`• ${label(key)}: ${figure(hours)}`);
    const more = all.length > rows.length && `and ${all.length - rows.length} more, in the CSV`;
    return all.some(([key]) => key) ? lines([md`*Server-hours by ${title}*`, ...rows, more]) : [];
  };
  const since = md`Counted since ${time(period.from)}${isShort ? ", where my records begin" : ""}.`;
  return message(summary, [
    section(md`*${summary}*\n${since}`),
    fullnessChart(spans, period),
    ranking(
      "team",
      ({ team }) => team,
      (team) => team ?? "no team",
    ),
    ranking(
      "person",
      ({ owner }) => owner,
      (owner) => (owner ? mention(owner) : "no owner"),
    ),
    ranking(
      "template",
      ({ template }) => template,
      (name) => clip(name ?? "unknown", 80),
    ),
    section(waitingLine(waits)),
    context("`/asm usage --csv` posts a row for each deployment."),
  ]);
}

/** In whole hours or days of UTC. */
function fullnessChart(spans: readonly Span[], { from, to }: Period): Block[] {
  const unit = to - from > 3 * DAY ? DAY : HOUR;
  const start = Math.floor(from / unit) * unit;
  const step = Math.ceil((to - start) / MOST_POINTS / unit) * unit;
  const steps = Array.from({ length: Math.ceil((to - start) / step) }, (_, n) => start + n * step);
  if (steps.length < 2) return [];
  const label = (at: number): string =>
    new Date(at)
      .toISOString()
      .slice(...(unit === DAY ? [0, 10] : [5, 16]))
      .replace("T", " ");
  const values = steps.map(
    (at) => fullness(spans, { from: Math.max(at, from), to: Math.min(at + step, to) }) ?? 0,
  );
  const series = [{ name: "% in use", values }];
  return chart({
    type: "area",
    title: "How full the lab was (UTC)",
    categories: steps.map(label),
    series,
  });
}

function waitingLine({ served, left, waiting }: Waits): Mrkdwn {
  const middle = (served.length - 1) / 2;
  const median = ((served[Math.floor(middle)] ?? 0) + (served[Math.ceil(middle)] ?? 0)) / 2;
  const times = `median ${formatDuration(median)}, longest ${formatDuration(served.at(-1) ?? 0)}`;
  const facts = join([
    served.length > 0 && `${count(served.length, "deploy")} waited and got servers (${times})`,
    left > 0 && `${left} left the queue without`,
    waiting > 0 && `${waiting} still waiting`,
  ]);
  return md`*Waiting*\n${facts.source ? facts : "Nobody had to wait."}`;
}
