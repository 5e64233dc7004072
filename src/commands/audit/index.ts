import { optionalText, positional } from "../../chat/declare/arguments.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import { pagesOf, turnTo } from "../../chat/lists/paging.ts";
import { applianceLabel, namesOf } from "../../config/appliances.ts";
import type { Needs } from "../../operations/services.ts";
import { context, section } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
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
import { clip } from "../../text/words.ts";

const MOST_ENTRIES = 500;

interface Row {
  what: Mrkdwn;
  smallPrint: Mrkdwn;
}

const sizeOf = ({ what, smallPrint }: Row): number =>
  sourceOf(what).length + sourceOf(smallPrint).length;

export const audit = defineCommand({
  name: "audit",
  group: "Administration",
  summary: "Shows who changed what, and who was refused",
  role: "admin",
  paged: true,
  args: {
    of: positional("USER|DEPLOYMENT", "A @mention, or the name of what was changed", optionalText),
  },
  examples: ["audit", "audit web1", "audit @ada"],
  async run(services, call, { of }) {
    const isNarrowed = call.appliances.length < services.appliances.length;
    const appliance = isNarrowed ? call.appliances.flatMap(namesOf) : undefined;
    const entries = await entriesOn(services, of, appliance);
    if (entries.length === 0) {
      return message(
        of
          ? "The audit trail has nothing on that. Give an exact name, or pick a person after typing @."
          : "The audit trail is empty.",
      );
    }
    const rows = entries.map((entry) => row(services, entry));
    const page = await turnTo(services, call, pagesOf(rows, 10, sizeOf));
    return message("The audit trail", [
      section(md`*The audit trail*, newest first`),
      page.rows.flatMap(({ what, smallPrint }) => [section(what), context(smallPrint)]),
      entries.length === MOST_ENTRIES &&
        context(`These are the last ${MOST_ENTRIES}. \`asm-bot audit\` exports all.`),
      page.controls,
    ]);
  },
});

/** A name such as WEBSERVER01 looks like a user's id, so only the trail can tell which is meant. */
async function entriesOn(
  { store }: Needs<"store">,
  typed: string | undefined,
  appliance: string[] | undefined,
): Promise<AuditEntry[]> {
  const named = await store.audit.latest({ target: typed, appliance }, MOST_ENTRIES);
  if (named.length > 0 || typed === undefined) return named;
  const actor = typed.replace(/^<@(\w+)>$/, "$1");
  return store.audit.latest({ actor, appliance }, MOST_ENTRIES);
}

function row({ appliances }: Needs<"appliances">, entry: AuditEntry): Row {
  const { at, actor, action, target, outcome, appliance, channel, approvers = [], detail } = entry;
  const what = join([mention(actor), join([action, target && md`*${target}*`], " "), outcome]);
  const facts = join([
    time(at),
    approvers.length > 0 && md`approved by ${mentions(approvers)}`,
    appliance && applianceLabel(appliances, appliance),
    channel && md`in ${channelLink(channel)}`,
    entry.operation && code(entry.operation),
  ]);
  return { what, smallPrint: join([facts, detail && clip(detail, 200)], "\n") };
}
