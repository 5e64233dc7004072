import { applianceLabel } from "../../config/appliances.ts";
import type { Needs } from "../../operations/services.ts";
import {
  channelLink,
  code,
  join,
  type Mrkdwn,
  md,
  mention,
  mentions,
  sourceOf,
  time,
} from "../../slack/mrkdwn.ts";
import type { AuditEntry } from "../../store/audit.ts";
import { groupBy } from "../../text/group-by.ts";
import { clip } from "../../text/words.ts";

/** The entries of one change, oldest first. What is no operation, such as a refusal, has one. */
export type Steps = [AuditEntry, ...AuditEntry[]];

export interface Row {
  what: Mrkdwn;
  smallPrint: Mrkdwn;
}

/** Entries that add to a change without moving it, such as a click on its card that was refused. */
const REMARK = /^(voted to approve|gave a reason|refused \(.*\)|error)$/;

const MOMENT = /(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z)/;

export function sizeOf({ what, smallPrint }: Row): number {
  return sourceOf(what).length + sourceOf(smallPrint).length;
}

/** Entries come newest first, and so do the changes, by their last steps. */
export function changesIn(entries: readonly AuditEntry[]): Steps[] {
  const groups = groupBy(entries, (entry) => entry.operation ?? entry);
  return [...groups.values()].flatMap((group): Steps[] => {
    const [first, ...rest] = group.toReversed();
    return first ? [[first, ...rest]] : [];
  });
}

/** Who asked for what, who agreed or refused, and how it stands. */
export function changeRow(services: Needs<"appliances">, steps: Steps): Row {
  const [first] = steps;
  const last = steps.findLast(({ outcome }) => !REMARK.test(outcome)) ?? first;
  const approvers = steps.flatMap(({ actor, outcome, approvers = [] }) =>
    outcome === "voted to approve" ? [actor] : approvers,
  );
  const isByAnother = ["denied", "withdrawn"].includes(last.outcome) && last.actor !== first.actor;
  const outcome = join([last.outcome, isByAnother && md`by ${mention(last.actor)}`], " ");
  const details = [...new Set([first, last])].map(
    ({ detail }) => detail && readable(clip(detail, 200)),
  );
  return {
    what: whatOf(first, outcome),
    smallPrint: join([factsOf(services, { ...first, approvers }), ...details], "\n"),
  };
}

export function stepRow(entry: AuditEntry): Row {
  const what = join([mention(entry.actor), md`*${entry.outcome}*`]);
  return { what, smallPrint: join([time(entry.at), entry.detail && readable(entry.detail)], "\n") };
}

/** The trail keeps moments in UTC, for export. A reader gets them in their own zone. */
function readable(detail: string): Mrkdwn {
  const parts = detail.split(MOMENT).map((part, index) => {
    const at = index % 2 === 1 ? Date.parse(part) : Number.NaN;
    return Number.isNaN(at) ? part : time(at);
  });
  return join(parts, "");
}

function whatOf({ actor, action, target }: AuditEntry, outcome: Mrkdwn): Mrkdwn {
  return join([mention(actor), join([action, target && md`*${target}*`], " "), outcome]);
}

function factsOf({ appliances }: Needs<"appliances">, entry: AuditEntry): Mrkdwn {
  const { at, appliance, channel, approvers = [], operation } = entry;
  return join([
    time(at),
    approvers.length > 0 && md`approved by ${mentions(approvers)}`,
    appliance && applianceLabel(appliances, appliance),
    channel && md`in ${channelLink(channel)}`,
    operation && code(operation),
  ]);
}
