import type { Tree } from "../page/tree.ts";
import type { Visit } from "../visit.ts";
import { drawBlocks } from "./blocks.ts";
import { button, type Child, h } from "./element.ts";
import { drawText } from "./text.ts";

function drawDialog(key: string, title: string, body: Child, buttons: Child): Tree {
  return h(
    "dialog",
    { key, "aria-label": title },
    h("header", {}, h("h2", {}, title)),
    h("div.body", {}, body),
    h("footer", {}, buttons),
  );
}

export function drawModal(visit: Visit): Child {
  const view = visit.options.slack.as(visit.userId).modal();
  if (view?.type !== "modal") return undefined;
  return drawDialog(view.id, view.title.text, drawBlocks(view, visit), [
    button("button.cancel", { type: "close" }, view.close?.text ?? "Cancel"),
    view.submit && button("button.primary", { type: "submit" }, view.submit.text),
  ]);
}

export function drawConfirmation(visit: Visit): Child {
  if (!visit.pending?.confirm) return undefined;
  const { title, text, confirm, deny, style = "primary" } = visit.pending.confirm;
  return drawDialog("confirm", title.text, h("div.text", {}, drawText(text, visit)), [
    button("button.cancel", { type: "dismiss" }, deny.text),
    button(`button.${style}`, { ...visit.pending, confirm: undefined }, confirm.text),
  ]);
}
