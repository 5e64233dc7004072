import type { Message } from "../store/message-record.ts";
import { type Block, context, plainBlocks, section } from "./blocks.ts";
import { clipSource, type Text } from "./mrkdwn.ts";

export type { Message };

/** Blocks, lists of blocks and conditions that came out false, as a card is written. */
export type Content = readonly (Block | readonly Block[] | false | undefined)[];

export const NO_PREVIEWS = { unfurl_links: false, unfurl_media: false };

const MOST_BLOCKS = 48;
const MOST_CHARACTERS = 9400;
const CUT_NOTE = context("Some of this is left out: it is more than Slack can show here.");

export function message(summary: Text, content: Content = [section(summary)]): Message {
  // Unlike a block, the summary cannot be marked verbatim.
  const text = clipSource(summary, 400).replace(/@(?=here|channel|everyone)/gi, "@\u200b");
  return {
    text,
    blocks: withinLimits(flatten(content), MOST_BLOCKS, MOST_CHARACTERS - text.length),
  };
}

/**
 * A message calls on everyone that it mentions, and the outbox sees that they hear of it. This
 * narrows that down for one that also names people in passing. `but` holds for groups' members too.
 */
export function calling(
  ids: readonly (string | undefined)[],
  message: Message,
  but: readonly string[] = [],
): Message {
  return { ...message, calls: { ids: ids.filter((id) => id !== undefined), but: [...but] } };
}

export function calledBy(message: Message): { ids: string[]; but: string[] } {
  const ids = mentionsIn(message).map((each) => each.replace(/^<(@|!subteam\^)|>$/g, ""));
  return message.calls ?? { ids, but: [] };
}

/** The summary alone, still mentioning whoever the message's sections do. */
export function withoutBlocks(message: Message): Message {
  const lacking = mentionsIn(message).filter((each) => !message.text.includes(each));
  return { ...message, text: [message.text, ...lacking].join(" "), blocks: [] };
}

/** Small print is left out: it names people only in passing. */
function mentionsIn({ text, blocks }: Message): string[] {
  const sources = plainBlocks(blocks).map((each) =>
    each.type === "section" && each.text?.type === "mrkdwn" ? each.text.text : "",
  );
  return [...new Set([text, ...sources].join().match(/<(@|!subteam\^)\w+>/g))];
}

export function flatten(content: Content): Block[] {
  return content.flatMap((part) => part || []);
}

/** The last guard against Slack's limits. It keeps the buttons, and says that it cut. */
export function withinLimits(all: Block[], mostBlocks: number, mostCharacters: number): Block[] {
  const fits = (some: Block[]): boolean =>
    plainBlocks(some).length <= mostBlocks && characters(some) <= mostCharacters;
  if (fits(all)) return all;
  // A table could only be dropped whole, and its lines can be cut.
  const blocks = plainBlocks(all);
  if (fits(blocks)) return blocks;
  const buttons = blocks.filter(({ type }) => type === "actions").slice(-1);
  const kept = blocks.filter((each) => !buttons.includes(each));
  while (kept.length > 0 && !fits([...kept, CUT_NOTE, ...buttons])) kept.pop();
  return [...kept, CUT_NOTE, ...buttons];
}

function characters(node: unknown): number {
  if (typeof node !== "object" || node === null) return 0;
  if ("newer" in node && "plain" in node)
    return Math.max(characters(node.newer), characters(node.plain));
  const own = "text" in node && typeof node.text === "string" ? node.text.length : 0;
  return Object.values(node).reduce((sum: number, value) => sum + characters(value), own);
}
