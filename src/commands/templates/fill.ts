import type { ParameterValue, Template } from "../../asm/index.ts";
import { Refusal } from "../../text/refusal.ts";
import { quoted } from "../../text/words.ts";
import { checkValue } from "./check-value.ts";
import { labelOf, shortestKey } from "./field-keys.ts";
import {
  applicableFields,
  type Field,
  fieldsOf,
  isSettable,
  missingFields,
  type Values,
} from "./fields.ts";
import { hostNameFaults } from "./host-names.ts";

export interface Filling {
  /** For the appliance. */
  values: ParameterValue[];
  /** For people: the same, with no password in it. */
  lines: string[];
}

/** Checks the values against the template as it is now. Whatever was not given stays as it came. */
export function fill(template: Template, values: Values, passwords: Values): Filling {
  const fields = fieldsOf(template);
  const given = checkGiven(template, values, passwords);
  const missing = missingFields(fields, values, Object.keys(passwords));
  if (missing.length > 0) {
    const details = missing.map((field) => `• ${labelOf(field)}`);
    throw new Refusal("invalid", `${template.name} still needs these values:`, { details });
  }
  refuseBadHostNames(fields, values);
  return {
    values: given.map(parameterValue),
    lines: given.map(({ field, shown }) => `${labelOf(field)}: ${shown}`),
  };
}

export interface GivenValue {
  field: Field;
  value: string;
  shown: string;
}

/** Each value with its field, which must still apply and take it. */
export function checkGiven(template: Template, values: Values, passwords: Values): GivenValue[] {
  const applicable = applicableFields(fieldsOf(template), values);
  return Object.entries({ ...values, ...passwords }).map(([key, text]) => {
    const field = applicable.find((each) => each.key === key);
    const isSecret = field?.parameter.type === "password";
    if (!field || !isSettable(field) || isSecret !== key in passwords) {
      throw new Refusal(
        "invalid",
        `The template ${template.name} has changed. Run the command again.`,
      );
    }
    const checked = checkValue(field.parameter, text);
    if ("problem" in checked) throw new Refusal("invalid", `${labelOf(field)}: ${checked.problem}`);
    return {
      field,
      value: checked.value,
      shown: isSecret ? "(a password)" : shownValue(field, checked.value),
    };
  });
}

export function parameterValue({ field, value }: GivenValue): ParameterValue {
  const { component, resourceId, parameter } = field;
  return { componentId: component.id, resourceId, parameterId: parameter.id, value };
}

function refuseBadHostNames(fields: readonly Field[], values: Values): void {
  const [fault] = hostNameFaults(fields, values);
  if (!fault) return;
  const { field, problem } = fault;
  const key = shortestKey(field, applicableFields(fields, values));
  const remedy = isSettable(field) ? `Add \`--set ${quoted(`${key}=NAME`)}\`.` : "Change it there.";
  const source = field.key in values ? "" : ` This one comes from the template. ${remedy}`;
  throw new Refusal("invalid", `${labelOf(field)}: ${problem}${source}`);
}

/** A choice by its name, anything else as it is. */
export function shownValue({ parameter }: Field, value: string): string {
  const nameOf = (text: string): string =>
    parameter.options.find((each) => each.value === text)?.name ?? text;
  if (value === "") return "(empty)";
  return parameter.type === "list" ? value.split(",").map(nameOf).join(", ") : nameOf(value);
}
