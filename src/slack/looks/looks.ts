import type { KnownBlock } from "@slack/types";
import { z } from "zod";
import type { Notes } from "../../store/notes.ts";
import type { Log } from "../../telemetry/log.ts";
import { type Block, NEWER_TYPES, type NewerType } from "../../text/block.ts";
import { DAY } from "../../text/duration.ts";
import { plainBlocks } from "../blocks.ts";
import { classify, ResponseRefused } from "../failure.ts";
import { mapNodes } from "../map-nodes.ts";
import { richText } from "./rich-text.ts";

/** How many of each Slack takes. A modal takes none, so `modal` keeps only the plain drawings. */
const ROOM = {
  message: { table: 1, plan: Number.POSITIVE_INFINITY, data_visualization: 2 },
  home: { table: 1, plan: 0, data_visualization: 0 },
} satisfies Record<string, Record<NewerType, number>>;

const TRY_AGAIN_AFTER = 7 * DAY;
const UNKNOWN_BLOCK = ["invalid_blocks", "invalid_blocks_format", "invalid_arguments"];

/** Sends blocks with their newer drawings, and again with the plain ones if Slack refuses those. */
export type Looks = <T>(
  surface: keyof typeof ROOM,
  blocks: readonly Block[],
  send: (blocks: KnownBlock[]) => Promise<T>,
) => Promise<T>;

const noteOf = (type: NewerType): string => `refused-block:${type}`;

export function createLooks(notes: Notes, log: Log): Looks {
  // An answer must go out even while the store is failing.
  const isRefused = (type: NewerType): Promise<unknown> =>
    notes.get(noteOf(type), z.boolean()).catch(() => true);

  async function remember(types: NewerType[]): Promise<void> {
    log.warn({ types }, "Slack refused newer blocks, so plain ones take their place for a week");
    const puts = types.map((type) => notes.put(noteOf(type), true, TRY_AGAIN_AFTER));
    await Promise.all(puts).catch((err: unknown) => log.error({ err }, "Could not note that"));
  }

  return async (surface, blocks, send) => {
    const room: Record<NewerType, number> = { ...ROOM[surface] };
    const tried: NewerType[] = [];
    for (const type of NEWER_TYPES) {
      const isWanted = blocks.some((each) => each.type === "either" && each.newer.type === type);
      if (isWanted && room[type] > 0 && !(await isRefused(type))) tried.push(type);
      else room[type] = 0;
    }
    try {
      return await send(drawn(blocks, room));
    } catch (error) {
      const { kind, code = "" } = classify(error) ?? {};
      const isUnknown = UNKNOWN_BLOCK.includes(code);
      // A response URL need not say what it disliked.
      const mayBeTheCause = isUnknown || kind === "content" || error instanceof ResponseRefused;
      if (tried.length === 0 || !mayBeTheCause) throw error;
      const result = await send(plainBlocks(blocks));
      // Only now is it clear that the newer blocks were the cause.
      if (isUnknown) await remember(tried);
      return result;
    }
  };
}

/** The blocks as Slack takes them, in their newer drawings for as long as there is room. */
export function drawn(blocks: readonly Block[], room: Record<NewerType, number>): KnownBlock[] {
  return blocks.flatMap((block) => {
    if (block.type !== "either" || room[block.newer.type]-- <= 0) return plainBlocks([block]);
    const rich = mapNodes(block.newer, ({ type, text }) =>
      type === "mrkdwn" ? richText(String(text)) : undefined,
    );
    return [rich as KnownBlock];
  });
}
