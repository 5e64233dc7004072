import { type Block, elementsOf } from "./blocks.ts";
import type { Option } from "./composition.ts";
import { type InputElement, initialOptionsOf } from "./elements.ts";

/** An element that holds a value, with what it holds now. */
export interface Field {
  blockId: string;
  label: string;
  element: InputElement;
  required: boolean;
  /** Whether a change is sent to the app at once. */
  dispatches: boolean;
  value: string | Option[];
  touched: boolean;
  /** What the app last offered, for an external select. */
  suggestions: Option[];
}

function labelOf(block: Block, element: InputElement): string {
  if (block.type === "input") return block.label.text;
  const placeholder = "placeholder" in element ? element.placeholder : undefined;
  const beside = block.type === "section" ? block.text : undefined;
  return (placeholder ?? beside)?.text ?? element.action_id;
}

function initialValueOf(element: InputElement): Field["value"] {
  if (element.type === "file_input") return "";
  const isTyped = element.type === "plain_text_input" || element.type === "number_input";
  return isTyped ? (element.initial_value ?? "") : initialOptionsOf(element);
}

function fieldOf(block: Block, element: InputElement, previous: Field[]): Field {
  const kept = findField(previous, block.block_id, element.action_id);
  const { value, touched, suggestions } =
    kept?.element.type === element.type
      ? kept
      : { value: initialValueOf(element), touched: false, suggestions: [] };
  return {
    blockId: block.block_id,
    label: labelOf(block, element),
    element,
    required: block.type === "input" && !block.optional,
    dispatches: block.type !== "input" || block.dispatch_action === true,
    value,
    touched,
    suggestions,
  };
}

/** A field whose ids are among the previous ones keeps its value, whatever its new initial one. */
export function fieldsOf(blocks: Block[], previous: Field[] = []): Field[] {
  return blocks.flatMap((block) =>
    elementsOf(block)
      .filter((element) => element.type !== "button" && element.type !== "overflow")
      .map((element) => fieldOf(block, element, previous)),
  );
}

export function findField(fields: Field[], blockId: string, actionId: string): Field | undefined {
  return fields.find((field) => field.blockId === blockId && field.element.action_id === actionId);
}

export function takesMany({ type }: InputElement): boolean {
  return type === "checkboxes" || type.startsWith("multi_");
}

/** The field as it appears in `state.values` and in an action. */
export function stateOf({ element, value }: Field, blank = false): Record<string, unknown> {
  const { type } = element;
  if (type === "file_input") return { type, files: value ? [{ url_private: value }] : [] };
  if (typeof value === "string") return { type, value: blank || value === "" ? null : value };
  const chosen = blank ? [] : value;
  if (takesMany(element)) return { type, selected_options: chosen };
  return { type, selected_option: chosen[0] ?? null };
}

/** Why Slack's own client would not let this field be submitted. */
export function complaintAbout({ element, value, required }: Field): string | undefined {
  if (value.length === 0) return required ? "Please complete this required field." : undefined;
  if (element.type === "plain_text_input") {
    const { min_length: least = 0, max_length: most = 3000 } = element;
    if (value.length < least) return `Enter at least ${least} characters.`;
    if (value.length > most) return `Enter at most ${most} characters.`;
  }
  if (element.type === "number_input") {
    const { min_value: least, max_value: most, is_decimal_allowed: decimal } = element;
    if (!/^-?\d+(\.\d+)?$/.test(String(value))) return "Enter a number.";
    if (!decimal && String(value).includes(".")) return "Enter a whole number.";
    if (least && Number(value) < Number(least)) return `Enter ${least} or more.`;
    if (most && Number(value) > Number(most)) return `Enter ${most} or less.`;
  }
  const most = "max_selected_items" in element ? element.max_selected_items : undefined;
  return most && value.length > most ? `Choose at most ${most}.` : undefined;
}
