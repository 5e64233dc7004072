import { type Block, context, lines } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { type Mrkdwn, md, sourceOf } from "../../slack/mrkdwn.ts";
import type { Plan } from "../../store/operation-record.ts";
import { pack } from "../../text/pack.ts";
import { capitalize, clip, count } from "../../text/words.ts";

/** What has become of a plan, which decides the tense that it is told in. */
export type Fate = "ahead" | "done" | "not done";

interface Line {
  kind: "warning" | "title" | "item";
  words: string;
}

/** What is left of a message for the plan, once the rest of a card has had its share. */
const ROOM = 4500;
const LONGEST_GIST = 160;

/** "Will be destroyed" must not stand on the card of a request that is over. */
function inTense(title: string, fate: Fate): string {
  if (fate === "ahead") return title;
  const done = fate === "done" && /^Will be (.+)/.exec(title)?.[1];
  return done ? capitalize(done) : title.replace(/^Will /, "Was to ");
}

function draw({ kind, words }: Line, fate: Fate = "ahead"): Mrkdwn {
  if (kind === "title") return md`*${inTense(words, fate)}*`;
  return md`${kind === "warning" ? "⚠️" : "•"} ${words}`;
}

/** The same whatever the fate, so that a card always ends where the rest in its thread begins. */
function pages({ sections, warnings }: Plan): Line[][] {
  const all = [
    ...warnings.map((words): Line => ({ kind: "warning", words })),
    ...sections.flatMap(({ title, items }): Line[] => [
      { kind: "title", words: title },
      ...items.map((words): Line => ({ kind: "item", words })),
    ]),
  ];
  return pack(all, { size: ROOM, sizeOf: (line) => sourceOf(draw(line)).length + 1 });
}

/** Each title starts a block, which sets its items apart from those above. */
function blocksOf(page: readonly Line[], fate: Fate): Block[] {
  const groups: Mrkdwn[][] = [[]];
  for (const line of page) {
    // A warning is for deciding. Afterwards it would read as a report, or as still to come.
    if (line.kind === "warning" && fate !== "ahead") continue;
    if (line.kind === "title") groups.push([]);
    groups.at(-1)?.push(draw(line, fate));
  }
  return groups.flatMap(lines);
}

/** An edit's title says only that something changes. This says what, for a lock screen. */
export function changesOf({ title, sections }: Plan): string | undefined {
  const { items = [] } = sections.find((each) => each.title === "Changes") ?? {};
  // A rename's title has both names already.
  const news = items.filter((item) => !(title.startsWith("Rename ") && item.startsWith("Name: ")));
  return news.length > 0 ? clip(`${news.join("; ")}.`, LONGEST_GIST) : undefined;
}

/** As much of the plan as one message holds. `where` says where the rest of a long one is. */
export function planBlocks(plan: Plan, where: string, fate: Fate = "ahead"): Block[] {
  const [first = [], ...rest] = pages(plan);
  const more = rest.flat().length;
  return [
    ...blocksOf(first, fate),
    ...(more > 0 ? [context(`${count(more, "more line")} ${where}.`)] : []),
  ];
}

/** The rest of a long plan, so that an approver can read all that they approve. */
export function planContinuations(plan: Plan): Message[] {
  const all = pages(plan);
  return all.slice(1).map((page, index) => {
    const heading = md`${plan.title}: the plan, part ${index + 2} of ${all.length}`;
    return message(heading, [context(heading), blocksOf(page, "ahead")]);
  });
}
