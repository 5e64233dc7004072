import { reasonText } from "../../chat/changes/define-change.ts";
import { readTime } from "../../chat/changes/read-time.ts";
import { freeText, optionalText, phrase } from "../../chat/declare/arguments.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { intoPages, turnTo } from "../../chat/lists/paging.ts";
import { dryRunNote } from "../../operations/cards/answers.ts";
import { freezesOver, isInForce, storedFreezes, storeFreezes } from "../../operations/freezes.ts";
import { lines, section } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { md, mention } from "../../slack/mrkdwn.ts";
import { asWritten } from "../../text/command-name.ts";
import { DAY, positiveDuration } from "../../text/duration.ts";
import { newId } from "../../text/ids.ts";
import { count } from "../../text/words.ts";
import { announceFreeze, theyAre } from "./announce.ts";
import { freezeRow, spanOf } from "./row.ts";
import { unfreeze } from "./unfreeze.ts";

const length = positiveDuration.refine((ms) => ms <= 365 * DAY, "It can be up to 365d.");
const EFFECT = "No change is sent meanwhile; what is running finishes.";

const freeze = defineCommand({
  name: "freeze",
  group: "Administration",
  summary: "Stops all changes to the appliances for a while",
  role: "oncall",
  changes: true,
  args: {
    for: phrase("2d", "How long", length),
    from: phrase("TIME", "When it starts, in your time zone", optionalText),
    reason: freeText("Why, for all who are refused meanwhile", reasonText),
  },
  examples: [
    "freeze --for 2d --reason Yearly audit",
    "freeze --for 4h --from 22:00 --reason UPS test",
  ],
  async run(services, call, { for: duration, from, reason }) {
    const { user, appliances } = call;
    const start = from === undefined ? undefined : await readTime(services, user, from);
    const startsAt = start?.at ?? services.now();
    const made = {
      id: newId("frz"),
      appliances: appliances.map(({ name }) => name),
      label: reason,
      by: user,
      startsAt,
      endsAt: startsAt + duration,
      zone: (await services.access.timeZoneOf(user)) ?? "UTC",
    };
    const span = spanOf(made, services.now());
    const echo = start ? ` I read the start as ${start.echo}.` : "";
    if (call.dryRun)
      return dryRunNote(md`This would freeze ${made.appliances.join(", ")} ${span}.${echo}`);

    const news = md`🧊 *${theyAre(appliances)} frozen* ${span}`;
    const { answer } = await call.once(async (tx) => {
      await storeFreezes(tx, [...(await storedFreezes(tx)), made], services.now());
      const [begin, end] = [made.startsAt, made.endsAt].map((at) => new Date(at).toISOString());
      await announceFreeze(services, tx, call, {
        action: "freeze",
        appliances,
        detail: `${made.id}, from ${begin} to ${end}. Reason: ${reason}`,
        text: md`${news}, by ${mention(user)}. ${EFFECT} Reason: ${asWritten(reason)}`,
      });
      return { answer: message(md`${news}.${echo} ${EFFECT} \`/asm unfreeze\` ends it early.`) };
    });
    return answer;
  },
});

const listFreezes = defineCommand({
  name: "freezes",
  group: "Administration",
  summary: "Lists the freezes in force, and those to come",
  role: "viewer",
  paged: true,
  args: {},
  examples: ["freezes"],
  async run(services, call) {
    const now = services.now();
    const all = await freezesOver(services, services.store, call.appliances, now);
    if (all.length === 0) return message("Nothing is frozen, and no freeze is planned.");
    const { length: inForce } = all.filter((each) => isInForce(each, now));
    const state = inForce > 0 ? `${count(inForce, "freeze")} in force` : "Nothing is frozen";
    const heading = all.length > inForce ? `${state}; ${all.length - inForce} to come` : state;
    const rows = all.map((each) => freezeRow(services, each));
    const page = await turnTo(services, call, intoPages(rows));
    return message(heading, [section(md`*${heading}*`), lines(page.rows), page.controls]);
  },
});

export const freezes: Feature = { commands: [freeze, unfreeze, listFreezes] };
