import type { Persona } from "../options.ts";
import type { Tree } from "../page/tree.ts";
import { BOT_NAME, directChannelId, type Message } from "../stand-in.ts";
import { channelIds, HOME, type Visit } from "../visit.ts";
import { shownIn, titleOf } from "./conversation.ts";
import { button, h } from "./element.ts";

function drawPlace(place: string, messages: Message[], visit: Visit): Tree {
  const seen = visit.seen.get(place) ?? "";
  const unread = shownIn(place, messages).filter(({ ts }) => ts > seen).length;
  return h(
    "button.place",
    { "aria-current": place === visit.place, "data-click": { type: "go", place } },
    titleOf(place, visit),
    unread > 0 && h("span.badge", {}, String(unread)),
  );
}

function drawPersona({ userId, label, hint }: Persona, visit: Visit): Tree {
  return h(
    "button.persona",
    { "aria-current": userId === visit.userId, "data-click": { type: "become", userId } },
    h("b", {}, label),
    h("small", {}, hint),
  );
}

export function drawSidebar(messages: Message[], visit: Visit): Tree {
  const places = [...channelIds(visit.options), directChannelId(visit.userId), HOME];
  const personas = visit.options.personas.map((persona) => drawPersona(persona, visit));
  return h(
    "nav",
    {},
    h("h1", {}, `${BOT_NAME} playground`),
    h("small", {}, "A stand-in for Slack, on this computer"),
    h("h4", {}, "Places"),
    h(
      "div.row",
      {},
      places.map((place) => drawPlace(place, messages, visit)),
    ),
    h("h4", {}, "You are"),
    h("div.row", {}, personas, button("button.panel", { type: "panel" }, "Guide")),
  );
}
