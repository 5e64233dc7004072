import { defineCommand } from "../../chat/declare/command.ts";
import { intoPages, turnTo } from "../../chat/lists/paging.ts";
import { short } from "../../incidents/cards/labels.ts";
import type { Needs } from "../../operations/services.ts";
import { lines, section } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { code, join, type Mrkdwn, md, mention, time } from "../../slack/mrkdwn.ts";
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
    const page = await turnTo(
      services,
      call,
      intoPages(all.map((each) => silenceRow(services, each))),
    );
    const heading = count(all.length, "silence");
    return message(heading, [section(md`*${heading}*`), lines(page.rows), page.controls]);
  },
});

export function silenceRow(
  { appliances, now }: Needs<"appliances" | "now">,
  silence: Silence,
): Mrkdwn {
  const { id, label, scope, by, reason, startsAt, endsAt } = silence;
  const isAhead = startsAt > now();
  return join([
    md`${isAhead ? "🗓️" : "🔕"} *${short(label)}* (${scope.kind})`,
    join([isAhead && md`from ${time(startsAt)}`, md`until ${time(endsAt)}`], " "),
    md`by ${mention(by)}`,
    reason && asWritten(reason),
    appliances.length > 1 && silence.appliances.join(", "),
    code(id),
  ]);
}
