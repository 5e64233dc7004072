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
    isHostName(field.parameter) && currentValue(field, values).toLowerCase() === name.toLowerCase();
  const holder = others.find(isSame)?.component.name;
  return holder
    ? `${holder} has that host name too. Give each machine its own.`
    : hostNameProblem(name);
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
