import type { Tree } from "../page/tree.ts";
import { type Block, type Element, findField, type Surface } from "../stand-in.ts";
import type { Visit } from "../visit.ts";
import { button, type Child, h } from "./element.ts";
import { drawInput } from "./inputs.ts";
import { drawChart, drawFolding, drawTable, drawTask } from "./newer-blocks.ts";
import { drawParagraph, drawText, isWebAddress } from "./text.ts";

function drawElement(element: Element, blockId: string, surface: Surface, visit: Visit): Child {
  const address = {
    surface: "ts" in surface ? surface.ts : surface.id,
    blockId,
    actionId: element.action_id,
    confirm: "confirm" in element ? element.confirm : undefined,
  };
  const click = { ...address, type: "click" as const, values: [] };
  if (element.type === "button") {
    const { text, style = "", url = "" } = element;
    const pressed = { ...click, label: text.text };
    if (!isWebAddress(url)) return button(`button.${style}`, pressed, drawText(text, visit));
    // Slack opens the address, and tells the app of the click as well.
    const opens = { href: url, target: "_blank", rel: "noreferrer", "data-click": pressed };
    return h(`a.button.${style}`, opens, drawText(text, visit));
  }
  if (element.type === "overflow") {
    const items = element.options.map(({ text }) =>
      button("item", { ...click, label: text.text }, drawText(text, visit)),
    );
    const opener = h("button.button", { type: "button", "aria-label": "More", tabindex: 0 }, "⋯");
    return h("div.popup", {}, opener, h("div.menu", {}, items));
  }
  const field = findField(surface.fields, blockId, element.action_id);
  return field && drawInput(field, { ...address, label: field.label }, visit);
}

function drawBlock(block: Block, surface: Surface, visit: Visit): Child {
  const control = (element: Element): Child => drawElement(element, block.block_id, surface, visit);
  const nested = (child: Block): Child => drawBlock(child, surface, visit);
  switch (block.type) {
    case "header":
      return h("h3", {}, drawText(block.text, visit));
    case "divider":
      return h("hr", {});
    case "context":
      return block.elements.map((text) => h("span.text", {}, drawText(text, visit)));
    case "actions":
      return block.elements.map(control);
    case "rich_text":
      return block.elements.map((paragraph) => drawParagraph(paragraph, visit));
    case "table":
    case "data_table":
      return drawTable(block, (cell) => {
        if (cell.type === "action_cell") return control(cell.element);
        return cell.type === "rich_text" ? nested(cell) : cell.text;
      });
    case "container": {
      const children = drawBlocks(surface, visit, block.child_blocks);
      return drawFolding(block.title.text, !block.default_collapsed, children);
    }
    case "plan":
      return drawFolding(block.title, true, block.tasks.map(nested));
    case "task_card":
      return drawTask(block, nested);
    case "data_visualization":
      return drawChart(block);
    case "section": {
      const text = block.text && h("div.text", {}, drawText(block.text, visit));
      const fields = block.fields?.map((field) => h("div.text", {}, drawText(field, visit)));
      return [
        h("div.grow", {}, text, fields && h("div.fields", {}, fields)),
        block.accessory && control(block.accessory),
      ];
    }
    case "input": {
      const error = "errors" in surface ? surface.errors[block.block_id] : undefined;
      return [
        h("div.label", {}, block.label.text, block.optional && h("small", {}, " (optional)")),
        control(block.element),
        block.hint && h("small", {}, block.hint.text),
        error && h("div.error", { role: "alert" }, error),
      ];
    }
  }
}

export function drawBlocks(surface: Surface, visit: Visit, blocks = surface.blocks): Tree[] {
  return blocks.map((block) => {
    // Other blocks get new ids at every edit, and would be rebuilt under the pointer.
    const key = block.type === "input" && block.block_id;
    return h(`div.block.${block.type}`, { key }, drawBlock(block, surface, visit));
  });
}
