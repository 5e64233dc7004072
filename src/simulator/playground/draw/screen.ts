import type { Tree } from "../page/tree.ts";
import { type Visit, visibleMessages } from "../visit.ts";
import { drawConversation, drawThread } from "./conversation.ts";
import { drawConfirmation, drawModal } from "./dialogs.ts";
import { button, h } from "./element.ts";
import { drawPanel } from "./panel.ts";
import { drawSidebar } from "./sidebar.ts";

/** Drawing a channel marks it as read. */
export function drawScreen(visit: Visit): Tree {
  const messages = visibleMessages(visit);
  visit.seen.set(visit.place, messages.at(-1)?.ts ?? "");
  const dismiss = button("link", { type: "dismiss" }, "Dismiss");
  return h(
    "div.screen",
    {},
    drawSidebar(messages, visit),
    drawConversation(messages, visit),
    drawThread(messages, visit),
    drawPanel(visit),
    drawModal(visit),
    drawConfirmation(visit),
    visit.notice && h("div.notice", { key: "notice", role: "status" }, visit.notice, dismiss),
  );
}
