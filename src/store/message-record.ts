import { z } from "zod";
import type { Block } from "../text/block.ts";

const block = z.custom<Block>((value) => z.object({ type: z.string() }).safeParse(value).success);

export const messageSchema = z.object({
  text: z.string(),
  blocks: z.array(block),
  /** Goes unseen in the message's metadata, where the bot, or any member, can read it back. */
  mark: z.string().optional(),
  /** Set by `calling`. */
  calls: z.object({ ids: z.array(z.string()), but: z.array(z.string()) }).optional(),
});

/** `text` is what a notification shows; `blocks` is what the reader sees. */
export type Message = z.output<typeof messageSchema>;
