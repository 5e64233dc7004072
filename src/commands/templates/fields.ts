import type { Component, Condition, Parameter, ParameterOption } from "../../asm/index.ts";
import { LONGEST_INPUT } from "../../slack/inputs.ts";
import { digest } from "../../text/ids.ts";

/** One parameter of a template, with where it lives: its id alone is not unique. */
export interface Field {
  /** Unique and short. */
  key: string;
  component: { id: string; name: string };
  resourceId: string;
  parameter: Parameter;
}

/** What the user has given, by field key. */
export type Values = Readonly<Record<string, string>>;

const HOST = "asm_guid";

const PLAIN_TYPES = [
  "string",
  "text",
  "integer",
  "boolean",
  "password",
  "enumerated",
  "radio",
  "list",
];

export function fieldsOf(template: { id: string; components: Component[] }): Field[] {
  return template.components.map(onItsHost).flatMap(({ id, name, resources }) =>
    resources.flatMap((resource) =>
      resource.parameters.map((parameter) => ({
        key: digest([template.id, id, resource.id, parameter.id]).slice(0, 16),
        component: { id, name },
        resourceId: resource.id,
        parameter,
      })),
    ),
  );
}

/** Conditions on the array or vCenter outlive the parameter that chose it. Those that hold go. */
function onItsHost(component: Component): Component {
  const { asmGuid, resources } = component;
  const isChoice = resources.some(({ parameters }) => parameters.some(({ id }) => id === HOST));
  if (isChoice || !asmGuid) return component;
  const holds = ({ target, values }: Condition): boolean =>
    target === HOST && values.includes(asmGuid);
  const settle = <T extends { conditions: Condition[] }>(dependent: T): T => ({
    ...dependent,
    conditions: dependent.conditions.filter((each) => !holds(each)),
  });
  const settled = resources.map(({ parameters, ...resource }) => ({
    ...resource,
    parameters: parameters.map((each) => settle({ ...each, options: each.options.map(settle) })),
  }));
  return { ...component, resources: settled };
}

export function currentValue({ key, parameter }: Field, values: Values): string {
  return values[key] ?? parameter.value;
}

/** Whether a person can give it a value here. A network or RAID layout needs the web pages. */
export function isSettable({ parameter }: Field): boolean {
  const { type, readOnly, generated } = parameter;
  return !readOnly && !generated && (PLAIN_TYPES.includes(type) || type === "nodeselection");
}

/** The fields whose conditions hold under these values, each with only the options that do. */
export function applicableFields(fields: readonly Field[], values: Values): Field[] {
  const byId = new Map<string, Field[]>();
  for (const field of fields) {
    const id = `${field.component.id} ${field.parameter.id}`;
    byId.set(id, [...(byId.get(id) ?? []), field]);
  }
  const verdicts = new Map<Field, boolean>();

  const holds = (field: Field, { target, values: wanted }: Condition): boolean => {
    const namesakes = byId.get(`${field.component.id} ${target}`) ?? [];
    const found =
      namesakes.find(({ resourceId }) => resourceId === field.resourceId) ?? namesakes[0];
    if (!found || !applies(found)) return false;
    const value = currentValue(found, values).toLowerCase();
    const held = found.parameter.type === "list" ? value.split(",") : [value];
    return wanted.some((each) => held.includes(each.toLowerCase()));
  };

  const applies = (field: Field): boolean => {
    if (!verdicts.has(field)) {
      // Set first, so that conditions which go round in a circle do not hold.
      verdicts.set(field, false);
      verdicts.set(
        field,
        field.parameter.conditions.every((each) => holds(field, each)),
      );
    }
    return verdicts.get(field) ?? false;
  };

  return fields.filter(applies).map((field) => {
    const isOffered = ({ conditions }: ParameterOption): boolean =>
      conditions.every((each) => holds(field, each));
    const { options, value } = field.parameter;
    const isWithdrawn =
      options.some((each) => each.value === value) &&
      !options.some((each) => each.value === value && isOffered(each));
    const offered = options.filter((each) => each.value !== "" && isOffered(each));
    return {
      ...field,
      parameter: { ...field.parameter, options: offered, value: isWithdrawn ? "" : value },
    };
  });
}

/** What a deploy asks for under these values. A form would cut a longer value, so that one stays. */
export function askedFields(fields: readonly Field[], values: Values): Field[] {
  return applicableFields(fields, values).filter((field) => {
    const { requiredAtDeployment, options } = field.parameter;
    const fits = options.length > 0 || currentValue(field, values).length <= LONGEST_INPUT;
    return requiredAtDeployment && isSettable(field) && fits;
  });
}

/** The asked fields that may not be empty, and are. A password counts as given by its key alone. */
export function missingFields(
  fields: readonly Field[],
  values: Values,
  passwords: readonly string[],
): Field[] {
  return applicableFields(fields, values).filter((field) => {
    const { required, requiredAtDeployment, hasSecret, readOnly, generated } = field.parameter;
    const isGiven =
      currentValue(field, values) !== "" || hasSecret || passwords.includes(field.key);
    return required && requiredAtDeployment && !readOnly && !generated && !isGiven;
  });
}

/** Whether the value of this field switches others, or their options, on or off. */
export function isSwitch(field: Field, fields: readonly Field[]): boolean {
  return fields.some(({ component, parameter }) => {
    if (component.id !== field.component.id) return false;
    const conditions = [parameter, ...parameter.options].flatMap((each) => each.conditions);
    return conditions.some(({ target }) => target === field.parameter.id);
  });
}
