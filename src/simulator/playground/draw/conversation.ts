import type { Tree } from "../page/tree.ts";
import { BOT_NAME, directChannelId, type Message, shownInChannel } from "../stand-in.ts";
import { HOME, type Visit } from "../visit.ts";
import { drawBlocks } from "./blocks.ts";
import { button, type Child, h } from "./element.ts";
import { drawMessages } from "./messages.ts";

export function titleOf(place: string, { options, userId }: Visit): string {
  if (place === HOME) return "Home";
  if (place === directChannelId(userId)) return `@${BOT_NAME}`;
  return `# ${options.slack.names().get(place) ?? place}`;
}

export function shownIn(place: string, messages: Message[]): Message[] {
  return shownInChannel(messages.filter(({ channel }) => channel === place));
}

function drawCommandBox({ options, userId }: Visit): Tree {
  const persona = options.personas.find((one) => one.userId === userId);
  const suggestions = options.suggestions.map(({ text, summary }) =>
    h(
      "button.item",
      { type: "button", "data-suggestion": text },
      h("b", {}, text),
      h("small", {}, summary),
    ),
  );
  const box = h("input", {
    id: "command",
    "aria-label": "Command",
    autocomplete: "off",
    placeholder: `Type a command as ${persona?.label}`,
  });
  return h(
    "form.command.popup",
    { "data-submit": { type: "command", values: [] } },
    box,
    h("div.menu", {}, suggestions),
    h("button.button.primary", { type: "submit" }, "Send"),
  );
}

function drawReplyBox({ place, userId }: Visit): Tree {
  const example = place === directChannelId(userId) ? "status" : `@${BOT_NAME} status`;
  const placeholder = `Try: ${example}`;
  return h(
    "form.command",
    { "data-submit": { type: "reply", values: [] } },
    h("input.grow", { "aria-label": "Reply", autocomplete: "off", placeholder }),
    h("button.button.primary", { type: "submit" }, "Send"),
  );
}

function drawHome(visit: Visit): Tree {
  const home = visit.options.slack.as(visit.userId).home();
  const body = home ? drawBlocks(home, visit) : h("p.empty", {}, "Waiting for the bot…");
  return h("div.home", { key: visit.userId }, body);
}

export function drawConversation(messages: Message[], visit: Visit): Tree {
  const { place } = visit;
  return h(
    "main",
    { key: place },
    h("header", {}, h("h2", {}, titleOf(place, visit))),
    place === HOME
      ? drawHome(visit)
      : [drawMessages(shownIn(place, messages), visit, false), drawCommandBox(visit)],
  );
}

export function drawThread(messages: Message[], visit: Visit): Child {
  const { threadTs, place } = visit;
  if (!threadTs) return undefined;
  const thread = messages.filter((message) => (message.threadTs ?? message.ts) === threadTs);
  return h(
    "section.thread",
    { key: threadTs, "aria-label": "Thread" },
    h("header", {}, h("h2", {}, "Thread"), button("link", { type: "go", place }, "Close")),
    drawMessages(thread, visit, true),
    drawReplyBox(visit),
  );
}
