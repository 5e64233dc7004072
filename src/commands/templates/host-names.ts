import type { Parameter } from "../../asm/index.ts";
import { hostNameProblem } from "../../text/host-name.ts";
import { applicableFields, currentValue, type Field, type Values } from "./fields.ts";

export function isHostName({ id }: Parameter): boolean {
  return id === "os_host_name";
}

/** Why a machine cannot have this name beside those in the other fields. */
export function hostNameFault(
  name: string,
  others: readonly Field[],
  values: Values,
): string | undefined {
  const isSame = (field: Field): boolean =>
    isHostName(field.parameter) && isSameMachine(currentValue(field, values), name);
  const holder = others.find(isSame)?.component.name;
  if (holder) return `${holder} has that host name too. Give each machine its own.`;
  return /^localhost(\.|$)/i.test(name)
    ? "Every machine calls itself localhost. Give it a name of its own."
    : hostNameProblem(name);
}

/** A bare name is short for the same name in any domain. `a.east` and `a.west` are two. */
function isSameMachine(one: string, other: string): boolean {
  const [a, b] = [one.toLowerCase(), other.toLowerCase()];
  return a === b || a === b.split(".")[0] || b === a.split(".")[0];
}

/**
 * The host names that cannot work, whether given or the template's own. Of two that are the same,
 * the later is at fault, so that a form with several pages can always be finished.
 */
export function hostNameFaults(
  fields: readonly Field[],
  values: Values,
): { field: Field; problem: string }[] {
  const named = applicableFields(fields, values).filter((field) => {
    return isHostName(field.parameter) && !field.parameter.generated && currentValue(field, values);
  });
  return named.flatMap((field, index) => {
    const others = named.slice(0, index).filter((each) => each.component.id !== field.component.id);
    const problem = hostNameFault(currentValue(field, values), others, values);
    return problem ? [{ field, problem }] : [];
  });
}
