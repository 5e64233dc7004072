import type { Intent } from "../intents.ts";
import type { Branch, Tree } from "../page/tree.ts";

export type Child = Tree | false | undefined | Child[];

/** An intent is sent when the event that its attribute names occurs. */
export type Attributes = Record<string, string | number | boolean | undefined | Intent>;

function flatten(child: Child): Tree[] {
  if (Array.isArray(child)) return child.flatMap(flatten);
  return child ? [child] : [];
}

/** Makes an element from a selector such as `div.card.wide`. */
export function h(selector: string, given: Attributes, ...children: Child[]): Branch {
  const [tag = "div", ...classes] = selector.split(".").filter(Boolean);
  const attributes: Record<string, string> = classes[0] ? { class: classes.join(" ") } : {};
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || value === false) continue;
    attributes[name] = typeof value === "object" ? JSON.stringify(value) : String(value);
  }
  return { tag, attributes, children: flatten(children) };
}

export function button(classes: string, intent: Intent, ...children: Child[]): Branch {
  return h(`button.${classes}`, { type: "button", "data-click": intent }, children);
}
