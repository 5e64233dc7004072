import { z } from "zod";
import type { Needs } from "../../operations/services.ts";
import { type Button, button } from "../../slack/blocks.ts";
import { digest } from "../../text/ids.ts";
import { Refusal } from "../../text/refusal.ts";

export const RUN = "command.run";

const savedCommand = z.object({
  /** As Slack delivered it. */
  text: z.string(),
  page: z.number().optional(),
  /** Its answer takes the place of the private message that was clicked. */
  replaces: z.boolean().optional(),
});

export type SavedCommand = z.output<typeof savedCommand>;

/** A button that runs a read again, as whoever clicks it. The text stays in the store. */
export async function commandButton(
  { store, config }: Needs<"config" | "store">,
  label: string,
  command: SavedCommand,
): Promise<Button> {
  const id = `command:${digest(command)}`;
  await store.notes.keep(id, command, config.retention);
  return button({ id: RUN, label }, id);
}

export async function recallCommand({ store }: Needs<"store">, id: string): Promise<SavedCommand> {
  const command = await store.notes.get(id, savedCommand);
  if (command) return command;
  throw new Refusal(
    "too-late",
    "That button is too old for me to remember. Run the command again.",
  );
}
