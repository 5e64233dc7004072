import { defineCommand } from "../../chat/declare/command.ts";
import { tablePage } from "../../chat/lists/paged-table.ts";
import { short } from "../../incidents/cards/labels.ts";
import type { Needs } from "../../operations/services.ts";
import { section } from "../../slack/blocks.ts";
import type { Row } from "../../slack/looks/table.ts";
import { message } from "../../slack/message.ts";
import { code, join, md, mention, time } from "../../slack/mrkdwn.ts";
import type { Silence } from "../../store/silences.ts";
import { asWritten } from "../../text/command-name.ts";
import { count } from "../../text/words.ts";

export const silences = defineCommand({
  name: "silences",
  group: "Health",
  summary: "Lists the silences in force, and those still to start",
  role: "viewer",
  paged: true,
  args: {},
  examples: ["silences"],
  async run(services, call) {
    const all = await services.store.silences.current(call.appliances);
    if (all.length === 0) return message("Nothing is silenced.");
    const page = await tablePage(
      services,
      call,
      all.map((each) => silenceRow(services, each)),
    );
    const heading = count(all.length, "silence");
    return message(heading, [section(md`*${heading}*`), page.table, page.controls]);
  },
});

export function silenceRow(
  { appliances, now }: Needs<"appliances" | "now">,
  silence: Silence,
): Row {
  const { id, label, scope, by, reason, startsAt, endsAt } = silence;
  const isAhead = startsAt > now();
  return {
    Silenced: md`${isAhead ? "🗓️" : "🔕"} *${short(label)}* (${scope.kind})`,
    When: join([isAhead && md`from ${time(startsAt)}`, md`until ${time(endsAt)}`], " "),
    Why: join([reason && asWritten(reason), md`by ${mention(by)}`]),
    Appliance: appliances.length > 1 && silence.appliances.join(", "),
    Id: code(id),
  };
}
