import { type Block, context, lines } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { type Mrkdwn, md, sourceOf } from "../../slack/mrkdwn.ts";
import type { Plan } from "../../store/operation-record.ts";
import { pack } from "../../text/pack.ts";
import { count } from "../../text/words.ts";

/** What is left of a message for the plan, once the rest of a card has had its share. */
const ROOM = 4500;

function pages({ sections, warnings }: Plan): Mrkdwn[][] {
  const all = [
    ...warnings.map((warning) => md`⚠️ ${warning}`),
    ...sections.flatMap(({ title, items }) => [
      md`*${title}*`,
      ...items.map((item) => md`• ${item}`),
    ]),
  ];
  return pack(all, { size: ROOM, sizeOf: (line) => sourceOf(line).length + 1 });
}

/** As much of the plan as one message holds. `where` says where the rest of a long one is. */
export function planBlocks(plan: Plan, where: string): Block[] {
  const [first = [], ...rest] = pages(plan);
  const more = rest.flat().length;
  return [
    ...lines(first.slice(0, plan.warnings.length)),
    ...lines(first.slice(plan.warnings.length)),
    ...(more > 0 ? [context(`${count(more, "more line")} ${where}.`)] : []),
  ];
}

/** The rest of a long plan, so that an approver can read all that they approve. */
export function planContinuations(plan: Plan): Message[] {
  const all = pages(plan);
  return all.slice(1).map((page, index) => {
    const heading = md`${plan.title}: the plan, part ${index + 2} of ${all.length}`;
    return message(heading, [context(heading), lines(page)]);
  });
}
