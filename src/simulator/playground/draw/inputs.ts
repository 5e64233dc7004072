import type { Address, BlockIntent } from "../intents.ts";
import type { Tree } from "../page/tree.ts";
import { type Field, type Option, optionsOf, takesMany } from "../stand-in.ts";
import type { Visit } from "../visit.ts";
import { type Attributes, button, h } from "./element.ts";
import { drawText } from "./text.ts";

interface Input {
  field: Field;
  chosen: Option[];
  common: Attributes & { placeholder: string | undefined };
  fill: BlockIntent;
  visit: Visit;
}

function isChosen(option: Option, { chosen }: Input): boolean {
  return chosen.some(({ value }) => value === option.value);
}

function drawOption({ text, description }: Option, visit: Visit): Tree {
  const note = description && h("small", {}, drawText(description, visit));
  return h("span", {}, drawText(text, visit), note);
}

function drawTyped({ field, common, fill }: Input, value: string): Tree {
  const { element, dispatches } = field;
  const isFile = element.type === "file_input";
  const multiline = isFile || (element.type === "plain_text_input" && element.multiline);
  return h(multiline ? "textarea" : "input", {
    ...common,
    ...(isFile && { placeholder: "Slack shows an upload button. Here, paste the file's text." }),
    value,
    inputmode: element.type === "number_input" && "decimal",
    [dispatches ? "data-change" : "data-input"]: fill,
  });
}

function drawMenu(input: Input, options: Option[]): Tree {
  const { placeholder = "Select an item", ...common } = input.common;
  return h(
    "select",
    { ...common, value: input.chosen[0]?.value ?? "", "data-change": input.fill },
    h("option", { value: "" }, placeholder),
    options.map(({ text, value }) => h("option", { value }, text.text)),
  );
}

function drawList(input: Input, options: Option[]): Tree {
  const { field, fill, visit } = input;
  const type = takesMany(field.element) ? "checkbox" : "radio";
  const name = [fill.surface, fill.blockId, fill.actionId].join(" ");
  return h(
    "fieldset",
    { "aria-label": field.label, "data-change": fill },
    options.map((option) => {
      const box = h("input", { type, name, value: option.value, checked: isChosen(option, input) });
      return h("label.choice", {}, box, drawOption(option, visit));
    }),
  );
}

function drawSearch(input: Input): Tree {
  const { field, chosen, common, fill, visit } = input;
  const values = chosen.map(({ value }) => value);
  const kept = takesMany(field.element) ? values : [];
  const search = { ...fill, type: "search", confirm: undefined } as const;
  const chips = chosen.map(({ text, value }) => {
    const others = values.filter((other) => other !== value);
    return button("chip", { ...fill, values: others }, text.text, " ×");
  });
  const offers = field.suggestions
    .filter((option) => !isChosen(option, input))
    .map((option) =>
      button("item", { ...fill, values: [...kept, option.value] }, drawOption(option, visit)),
    );
  // The key changes with the choice, which swaps the box for an empty one.
  const box = h("input", {
    ...common,
    key: values.join(" "),
    type: "search",
    "data-input": search,
    "data-focusin": search,
  });
  const empty = offers.length === 0 && h("small", {}, "Nothing found yet. Type to search.");
  return h("div.picker", {}, chips, h("div.popup", {}, box, h("div.menu", {}, offers, empty)));
}

export function drawInput(field: Field, address: Address, visit: Visit): Tree {
  const { element, value, label } = field;
  const placeholder = "placeholder" in element ? element.placeholder?.text : undefined;
  const input: Input = {
    field,
    visit,
    chosen: typeof value === "string" ? [] : value,
    common: { placeholder, "aria-label": label, autocomplete: "off" },
    fill: { ...address, type: "fill", values: [] },
  };
  switch (element.type) {
    case "plain_text_input":
    case "number_input":
    case "file_input":
      return drawTyped(input, String(value));
    case "static_select":
      return drawMenu(input, optionsOf(element));
    case "external_select":
    case "multi_external_select":
      return drawSearch(input);
    default:
      return drawList(input, optionsOf(element));
  }
}
