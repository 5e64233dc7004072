import type { DispatchActionConfig, InputBlock, PlainTextOption } from "@slack/types";
import { clipMiddle } from "../text/words.ts";
import { type Block, plain } from "./blocks.ts";

export type InputElement = InputBlock["element"];

export interface Choice {
  label: string;
  value: string;
}

export interface InputSpec {
  /** The block's id: the key of its value and of its error. */
  id: string;
  label: string;
  hint?: string | undefined;
  optional?: boolean;
  /** Tells the form of each change at once. */
  watched?: boolean;
}

/** An action whose id starts with this goes to its form, with the form's values. */
export const FORM_ACTION = "form.";

export const MOST_OPTIONS = 100;
export const LONGEST_INPUT = 3000;

const AT_EACH_KEY: { dispatch_action_config: DispatchActionConfig } = {
  dispatch_action_config: { trigger_actions_on: ["on_character_entered"] },
};

export function input(spec: InputSpec, element: InputElement): Block {
  const isTyped = element.type === "plain_text_input" || element.type === "number_input";
  return {
    type: "input",
    block_id: spec.id,
    label: plain(spec.label, 2000),
    optional: spec.optional ?? false,
    dispatch_action: spec.watched ?? false,
    element: {
      ...element,
      ...(spec.watched && isTyped && AT_EACH_KEY),
      action_id: `${FORM_ACTION}input`,
    },
    ...(spec.hint && { hint: plain(spec.hint, 2000) }),
  };
}

export function option({ label, value }: Choice): PlainTextOption {
  return { text: plain(clipMiddle(label, 75), 75), value };
}

export function textBox(
  value: string | undefined,
  { multiline = false, maxLength = LONGEST_INPUT } = {},
): InputElement {
  return {
    type: "plain_text_input",
    multiline,
    max_length: Math.min(Math.max(maxLength, value?.length ?? 1), LONGEST_INPUT),
    ...(value && { initial_value: value.slice(0, LONGEST_INPUT) }),
  };
}

export function numberBox(value: string, min?: number, max?: number): InputElement {
  return {
    type: "number_input",
    is_decimal_allowed: false,
    ...(/^-?\d+$/.test(value) && { initial_value: value }),
    ...(min !== undefined && { min_value: String(min) }),
    ...(max !== undefined && { max_value: String(max) }),
  };
}

/** A select whose choices the form looks up as the user types. */
export function searchBox(chosen?: Choice): InputElement {
  return {
    type: "external_select",
    min_query_length: 0,
    placeholder: plain("Type to search", 150),
    ...(chosen && { initial_option: option(chosen) }),
  };
}

export function select(choices: Choice[], chosen: Choice | undefined): InputElement {
  if (choices.length > MOST_OPTIONS) return searchBox(chosen);
  const initial = chosen && { initial_option: option(chosen) };
  return { type: "static_select", options: choices.map(option), ...initial };
}

export function radioButtons(choices: Choice[], chosen: Choice | undefined): InputElement {
  if (choices.length > 10) return select(choices, chosen);
  const initial = chosen && { initial_option: option(chosen) };
  return { type: "radio_buttons", options: choices.map(option), ...initial };
}

export function multiSelect(choices: Choice[], chosen: Choice[]): InputElement {
  const initial = chosen.length > 0 && { initial_options: chosen.map(option) };
  return choices.length > MOST_OPTIONS
    ? { type: "multi_external_select", min_query_length: 0, ...initial }
    : { type: "multi_static_select", options: choices.map(option), ...initial };
}
