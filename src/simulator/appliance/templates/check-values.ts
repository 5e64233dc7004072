import { children, type Doc, flag, text } from "../document.ts";
import { invalid } from "../refusal.ts";
import { componentsOf, parametersOf } from "./components.ts";

/** Types whose setting lives in a structure of its own and not in `value`. */
const STRUCTURED = /CONFIGURATION|SELECTION|SETTINGS/;

/** Refuses a template in which a parameter that applies has no acceptable value. */
export function checkValues(template: Doc): void {
  for (const component of componentsOf(template)) {
    for (const parameter of parametersOf(component)) {
      const problem = applies(parameter, component, []) ? problemWith(parameter) : undefined;
      if (problem === undefined) continue;
      const name = `${text(component, "name")}: ${text(parameter, "displayName")}`;
      throw invalid("BAD_PARAMETER", `${name} ${problem}.`);
    }
  }
}

function applies(parameter: Doc, component: Doc, dependents: Doc[]): boolean {
  if (dependents.includes(parameter)) return false;
  const neighbours = children(component, "resources")
    .map((resource) => children(resource, "parameters"))
    .find((parameters) => parameters.includes(parameter));
  const inReach = [...(neighbours ?? []), ...parametersOf(component)];
  return [parameter, ...children(parameter, "dependencies")].every((condition) => {
    const targetId = text(condition, "dependencyTarget");
    if (targetId === "") return true;
    const target = inReach.find(({ id }) => id === targetId);
    if (!target || !applies(target, component, [...dependents, parameter])) return false;
    const wanted = text(condition, "dependencyValue").split(",");
    return wanted.some((value) => value.trim() === text(target, "value"));
  });
}

function problemWith(parameter: Doc): string | undefined {
  const value = parameter.value ?? "";
  const type = text(parameter, "type");
  if (typeof value !== "string") return "must be sent as a string";
  if (STRUCTURED.test(type)) return undefined;
  if (value === "") return flag(parameter, "required") ? "is required" : undefined;
  if (value.length > (Number(parameter.maxLength) || value.length)) return "is too long";
  switch (type) {
    case "PASSWORD":
      return /^[*•]+$/.test(value) ? "is a mask, not a password" : undefined;
    case "BOOLEAN":
      return /^(true|false)$/.test(value) ? undefined : "must be true or false";
    case "INTEGER":
      return isInBounds(value, parameter) ? undefined : "must be a whole number within its bounds";
    case "ENUMERATED":
    case "RADIO":
      return areOptions([value], parameter) ? undefined : "is not one of its options";
    case "LIST":
      return areOptions(value.split(","), parameter) ? undefined : "is not among its options";
    default:
      return undefined;
  }
}

function isInBounds(value: string, { min, max }: Doc): boolean {
  if (!/^-?\d+$/.test(value)) return false;
  const number = Number(value);
  return number >= Number(min ?? number) && number <= Number(max ?? number);
}

function areOptions(values: string[], parameter: Doc): boolean {
  const options = children(parameter, "options").map((option) => text(option, "value"));
  return options.length === 0 || values.every((value) => value === "" || options.includes(value));
}
