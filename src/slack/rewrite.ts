import { renameCommand } from "../text/command-name.ts";
import type { Block } from "./blocks.ts";
import { mapNodes } from "./map-nodes.ts";
import { type Message, withinLimits } from "./message.ts";
import { cut } from "./mrkdwn.ts";
import { type HomeView, type ModalView, withinViewLimits } from "./views.ts";

/** Takes mrkdwn source, and gives it. */
type Edit = (source: string) => string;

// Slack's own limits. Messages are built with room to spare, so an edit seldom reaches them.
const MOST_BLOCKS = 50;
const MOST_CHARACTERS = 10_000;
const LONGEST_SUMMARY = 4000;

/** The message with all its mrkdwn edited, still within Slack's limits. */
export function rewritten(message: Message, edit: Edit): Message {
  const text = cut(edit(message.text), LONGEST_SUMMARY);
  const edited = editBlocks(message.blocks, edit);
  const blocks = withinLimits(edited, MOST_BLOCKS, MOST_CHARACTERS - text.length);
  return { ...message, text, blocks };
}

/** The last step before a message leaves for Slack. */
export function messageFor(command: string, message: Message): Message {
  return rewritten(message, (source) => renameCommand(source, command));
}

/** The last step before a view leaves for Slack. */
export function viewFor<View extends ModalView | HomeView>(command: string, view: View): View {
  const blocks = editBlocks(view.blocks, (source) => renameCommand(source, command));
  return { ...view, blocks: withinViewLimits(blocks) };
}

/** Plain and rich text hold names and log lines, and stay as they are. An input's hint is ours. */
function editBlocks(blocks: readonly object[], edit: Edit): Block[] {
  const edited = mapNodes(blocks, (node, place) => {
    const isOurs = place === "hint" || node.type === "mrkdwn";
    if (!isOurs || typeof node.text !== "string") return undefined;
    const limit = place === "fields" || place === "hint" ? 2000 : 3000;
    return { ...node, text: cut(edit(node.text), limit) };
  });
  // Only the strings of text objects change, so each block keeps its shape.
  return edited as Block[];
}
