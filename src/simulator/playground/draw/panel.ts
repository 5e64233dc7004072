import type { Step } from "../options.ts";
import type { Tree } from "../page/tree.ts";
import type { Visit } from "../visit.ts";
import { button, type Child, h } from "./element.ts";

function callToAction(step: Step, { options }: Visit): string {
  const persona = options.personas.find(({ userId }) => userId === step.persona)?.label;
  return step.control ?? `${step.command ? "Run" : "Look"} as ${persona}`;
}

function drawGuide(steps: Step[], visit: Visit): Child {
  const done = steps.map((step, index) => step.done?.() ?? visit.stepsTaken.has(index));
  const next = done.indexOf(false);
  const items = steps.map((step, index) => {
    const style = index === next ? "button.primary" : "link";
    // A step just taken keeps its hint, which says what to look for.
    const isOpen = index === next || index === [...visit.stepsTaken].at(-1);
    return h(
      done[index] ? "li.done" : "li",
      { "aria-current": index === next && "step" },
      h("b", {}, step.label),
      isOpen && step.command && h("span.code", {}, step.command),
      isOpen && step.hint && h("small", {}, step.hint),
      !done[index] && button(style, { type: "step", index }, callToAction(step, visit)),
    );
  });
  return [h("h4", {}, next < 0 ? "Guide: all done" : "Guide"), h("ol.guide", {}, items)];
}

export function drawPanel(visit: Visit): Tree {
  const { steps = [], controls } = visit.options;
  return h(
    visit.isPanelOpen ? "aside.open" : "aside",
    {},
    button("link.panel", { type: "panel" }, "Close"),
    steps.length > 0 && drawGuide(steps, visit),
    controls.length > 0 && h("h4", {}, "Break things"),
    controls.map(({ label, hint }, index) =>
      button("control", { type: "control", index }, h("b", {}, label), h("small", {}, hint)),
    ),
  );
}
