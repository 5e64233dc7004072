import type { ParameterOption } from "../../../asm/index.ts";
import { passwordInput } from "../../../chat/changes/password-input.ts";
import type { Vault } from "../../../operations/vault.ts";
import type { Block } from "../../../slack/blocks.ts";
import {
  type Choice,
  type InputElement,
  input,
  multiSelect,
  numberBox,
  radioButtons,
  select,
  textBox,
} from "../../../slack/inputs.ts";
import { bytesOf } from "../../../slack/views.ts";
import { digest } from "../../../text/ids.ts";
import { currentValue, type Field, isSwitch } from "../../templates/fields.ts";
import type { Draft } from "../draft.ts";

const YES_NO: ParameterOption[] = [
  { name: "Yes", value: "true", conditions: [] },
  { name: "No", value: "false", conditions: [] },
];

function optionsOf({ parameter }: Field): ParameterOption[] {
  return parameter.type === "boolean" ? YES_NO : parameter.options;
}

/** An option's own value can be longer than Slack allows, so a digest stands for it. */
export function choicesOf(field: Field): (Choice & { meaning: string })[] {
  const distinct = new Map(optionsOf(field).map(({ name, value }) => [value, name]));
  return [...distinct].map(([meaning, label]) => ({ label, meaning, value: digest(meaning) }));
}

/** Slack keeps an input's value while its id stays, so the id changes when the choices do. */
export function blockIdOf(field: Field): string {
  return `${field.key}-${digest(optionsOf(field).map(({ value }) => value)).slice(0, 8)}`;
}

export function fieldInput(field: Field, draft: Draft, vault: Vault): Block {
  const { name: label, hint, type, required, hasSecret } = field.parameter;
  const id = blockIdOf(field);
  if (type === "password") {
    const isSet = hasSecret || field.key in draft.secrets;
    return passwordInput(vault, { id, label, hint, optional: !required, isSet });
  }
  const value = currentValue(field, draft.values);
  // A radio button cannot be cleared, so calling it optional would only clutter.
  const optional = !required && !(value !== "" && (type === "radio" || type === "boolean"));
  // Only by watching can the form tell a value that was cleared from one that Slack dropped.
  const watched = (optional && value !== "") || isSwitch(field, draft.template?.fields ?? []);
  const spec = { id, label, hint: hintOf(field), optional, watched };
  return input(spec, elementOf(field, value));
}

/** What the input takes of a view with the template's own value, so that typing moves no page. */
export function bytesOfInput(field: Field): number {
  const { name: label, value } = field.parameter;
  const spec = { id: blockIdOf(field), label, hint: hintOf(field), watched: true };
  const element = elementOf(field, value);
  // Each option of a list that is chosen is given a second time.
  return bytesOf(input(spec, element)) * (element.type === "multi_static_select" ? 2 : 1);
}

function elementOf(field: Field, value: string): InputElement {
  const { type, min, max, maxLength } = field.parameter;
  const choices = choicesOf(field);
  if (type === "integer") return numberBox(value, min, max);
  if (choices.length === 0)
    return textBox(value, { multiline: type === "text", ...(maxLength && { maxLength }) });
  if (type === "list")
    return multiSelect(
      choices,
      choices.filter(({ meaning }) => value.split(",").includes(meaning)),
    );
  const chosen = choices.find(
    ({ meaning }) => meaning === (type === "boolean" ? value.toLowerCase() : value),
  );
  return type === "radio" || type === "boolean"
    ? radioButtons(choices, chosen)
    : select(choices, chosen);
}

function hintOf({ parameter }: Field): string {
  const { type, hint, min, max } = parameter;
  const extra =
    type === "integer" ? boundsOf(min, max) : type === "nodeselection" && "Give the server's id.";
  return [hint, extra].filter(Boolean).join(" ");
}

function boundsOf(min: number | undefined, max: number | undefined): string | false {
  if (min === undefined) return max !== undefined && `At most ${max}.`;
  return max === undefined ? `At least ${min}.` : `From ${min} to ${max}.`;
}
