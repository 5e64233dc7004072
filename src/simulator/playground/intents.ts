import { z } from "zod";
import { confirm } from "../slack/block-kit/composition.ts";

const address = z.object({
  /** A message's ts or a view's id. */
  surface: z.string(),
  blockId: z.string(),
  actionId: z.string(),
  label: z.string(),
  confirm: confirm.optional(),
});

const blockIntent = address.extend({
  type: z.literal(["click", "fill", "search"]),
  values: z.array(z.string()),
});

/** What a visitor can ask for. The page fills in `values` from what was typed or chosen. */
export const intent = z.discriminatedUnion("type", [
  blockIntent,
  z.object({ type: z.literal(["command", "reply"]), values: z.array(z.string()) }),
  z.object({ type: z.literal("become"), userId: z.string() }),
  z.object({ type: z.literal("go"), place: z.string(), threadTs: z.string().optional() }),
  z.object({ type: z.literal(["control", "step"]), index: z.int() }),
  z.object({ type: z.literal(["submit", "close", "dismiss", "panel"]) }),
]);

export type Address = z.infer<typeof address>;
export type BlockIntent = z.infer<typeof blockIntent>;
export type Intent = z.infer<typeof intent>;
