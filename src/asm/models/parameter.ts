import { z } from "zod";
import { isSecretParameter } from "../wire/secrets.ts";
import { flag, many, number, requiredText, text, withLineBreaks } from "./fields.ts";

/** Holds when the parameter `target` has one of the values. */
export interface Condition {
  target: string;
  values: string[];
}

export interface ParameterOption {
  name: string;
  value: string;
  conditions: Condition[];
}

export interface Parameter {
  id: string;
  name: string;
  /** Lower case: `string`, `integer`, `boolean`, `password`, `enumerated`, `radio`, `list`... */
  type: string;
  /** Empty when there is none, and always for a password. */
  value: string;
  hasSecret: boolean;
  hint?: string | undefined;
  required: boolean;
  requiredAtDeployment: boolean;
  readOnly: boolean;
  generated: boolean;
  min?: number | undefined;
  max?: number | undefined;
  maxLength?: number | undefined;
  conditions: Condition[];
  options: ParameterOption[];
}

const dependency = z.object({ dependencyTarget: text, dependencyValue: text });
const dependent = dependency.extend({ dependencies: many(dependency) });

function conditionsOf(wire: z.output<typeof dependent>): Condition[] {
  const conditions = new Map<string, Condition>();
  for (const { dependencyTarget: target, dependencyValue = "" } of [wire, ...wire.dependencies]) {
    const values = dependencyValue.split(",").map((value) => value.trim());
    if (target) conditions.set(`${target}=${values}`, { target, values });
  }
  return [...conditions.values()];
}

const option = dependent.extend({ name: text, value: text }).transform(
  (wire): ParameterOption => ({
    name: wire.name ?? wire.value ?? "",
    value: wire.value ?? "",
    conditions: conditionsOf(wire),
  }),
);

/** The appliance writes zero for a bound that was not set: for both, or for the upper one. */
function boundsOf(min?: number, max?: number): Pick<Parameter, "min" | "max"> {
  if (max === 0 && !min) return {};
  return min !== undefined && max !== undefined && max < min ? { min } : { min, max };
}

export const parameter = dependent
  .extend({
    id: requiredText,
    displayName: text,
    type: text,
    value: text,
    toolTip: text,
    required: flag,
    requiredAtDeployment: flag,
    readOnly: flag,
    generated: flag,
    min: number,
    max: number,
    maxLength: number,
    options: many(option),
  })
  .transform((wire): Parameter => {
    const secret = isSecretParameter(wire.id, wire.type);
    return {
      id: wire.id,
      name: wire.displayName ?? wire.id,
      type: secret ? "password" : (wire.type?.toLowerCase() ?? "string"),
      value: secret ? "" : (wire.value ?? ""),
      hasSecret: secret && wire.value !== undefined,
      hint: wire.toolTip && withLineBreaks(wire.toolTip),
      required: wire.required,
      requiredAtDeployment: wire.requiredAtDeployment,
      readOnly: wire.readOnly,
      generated: wire.generated,
      ...boundsOf(wire.min, wire.max),
      maxLength: wire.maxLength || undefined,
      conditions: conditionsOf(wire),
      options: wire.options,
    };
  });
