import { z } from "zod";
import type { Needs } from "../../operations/services.ts";
import { type Button, button } from "../../slack/blocks.ts";
import type { Queries } from "../../store/store.ts";
import { MINUTE } from "../../text/duration.ts";
import { newId } from "../../text/ids.ts";
import { Refusal } from "../../text/refusal.ts";

export const CHANGE = "command.change";

const LIFETIME = 15 * MINUTE;

const savedChange = z.object({ text: z.string(), user: z.string() });

/** A button that runs a change as if that person had typed it: once, and only while it is fresh. */
export async function changeButton(
  { store }: Needs<"store">,
  user: string,
  label: string,
  text: string,
): Promise<Button> {
  const id = newId("change");
  await store.notes.put(id, { text, user }, LIFETIME);
  return button({ id: CHANGE, label }, id);
}

export async function recallChange({ notes }: Queries, user: string, id: string): Promise<string> {
  const saved = await notes.get(id, savedChange);
  if (!saved) {
    const cause = "That button has been used, or is more than 15 minutes old, so I did nothing.";
    throw new Refusal("too-late", `${cause} Type the command if it still stands.`);
  }
  if (saved.user === user) return saved.text;
  throw new Refusal("forbidden", "That button is someone else's. Type the command yourself.");
}

/** In the change's own transaction, so that two clicks cannot both get through. */
export async function spendChange(tx: Queries, user: string, id: string): Promise<void> {
  await recallChange(tx, user, id);
  await tx.notes.remove(id);
}
