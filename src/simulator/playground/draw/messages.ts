import type { Tree } from "../page/tree.ts";
import { BOT_NAME, type Message } from "../stand-in.ts";
import type { Visit } from "../visit.ts";
import { drawBlocks } from "./blocks.ts";
import { button, type Child, h } from "./element.ts";
import { drawText } from "./text.ts";

const MOST_SHOWN = 200;
const CLOCK = new Intl.DateTimeFormat("en-GB", { timeStyle: "short" });

function drawBody(message: Message, visit: Visit): Child {
  if (message.blocks.length > 0) return drawBlocks(message, visit);
  const file = visit.options.slack.files.find(({ id }) => id === message.fileId);
  return [
    h("div.text", {}, drawText({ type: "mrkdwn", text: message.text, verbatim: true }, visit)),
    file && h("details", {}, h("summary", {}, file.name), h("div.pre", {}, file.content)),
  ];
}

function drawThreadLink(message: Message, visit: Visit): Child {
  const open = { type: "go", place: message.channel } as const;
  const { threadTs = message.ts } = message;
  if (message.broadcast) return button("link.replies", { ...open, threadTs }, "View thread");
  const count = visit.options.slack.thread(message).length;
  if (count === 0)
    return !message.onlyFor && button("link.start", { ...open, threadTs }, "Reply in thread");
  return button(
    "link.replies",
    { ...open, threadTs },
    count === 1 ? "1 reply" : `${count} replies`,
  );
}

function drawMessage(message: Message, visit: Visit, inThread: boolean): Tree {
  const { author } = message;
  const name = (author && visit.options.slack.names().get(author)) || BOT_NAME;
  const byline = h(
    "div.byline",
    {},
    h("b", {}, name),
    !author && h("span.tag", {}, "APP"),
    h("small", {}, CLOCK.format(Number(message.ts) * 1000)),
    message.onlyFor && h("small", {}, "Only visible to you"),
  );
  const link = !inThread && drawThreadLink(message, visit);
  return h(
    message.onlyFor ? "article.ephemeral" : "article",
    { key: message.ts },
    h(author ? "div.avatar.person" : "div.avatar", { "aria-hidden": true }, name[0]?.toUpperCase()),
    h("div.grow", {}, byline, drawBody(message, visit), link),
  );
}

export function drawMessages(messages: Message[], visit: Visit, inThread: boolean): Tree {
  const hidden = messages.length - MOST_SHOWN;
  const list = h(
    "div",
    {},
    messages.length === 0 && h("p.empty", {}, "Nothing here yet. Follow the guide, or type below."),
    hidden > 0 && h("p.empty", {}, `${hidden} earlier messages are not shown.`),
    messages.slice(-MOST_SHOWN).map((message) => drawMessage(message, visit, inThread)),
  );
  return h("div.messages", { role: "log" }, list);
}
