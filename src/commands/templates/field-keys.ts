import { matching } from "../../text/matching.ts";
import type { Field } from "./fields.ts";

/** What `--set` can call a field, from the most usual to the most exact. */
function keysOf({ component, resourceId, parameter }: Field): string[] {
  const { id, name } = parameter;
  return [
    id,
    `${component.name}.${id}`,
    `${component.name}.${resourceId}.${id}`,
    `${component.id}.${resourceId}.${id}`,
    name,
    `${component.name}.${name}`,
  ];
}

export function fieldsCalled(key: string, fields: readonly Field[]): Field[] {
  return matching(fields, keysOf, key);
}

/** The shortest key that means this field and no other. */
export function shortestKey(field: Field, fields: readonly Field[]): string {
  const keys = keysOf(field);
  return keys.find((key) => fieldsCalled(key, fields).length === 1) ?? field.parameter.id;
}

/** `Server (2) › Host Name`. */
export function labelOf({ component, parameter }: Field): string {
  return `${component.name} › ${parameter.name}`;
}
