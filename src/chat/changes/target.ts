import type { Appliance } from "../../config/appliances.ts";
import type { Kind } from "../../operations/kind.ts";
import { type Change, changeOf } from "../../operations/plan.ts";
import type { ById } from "../../operations/records/kinds.ts";
import type { Services } from "../../operations/services.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Call } from "../declare/call.ts";
import { findExactly } from "../lists/find.ts";
import type { Noun } from "../lists/noun.ts";

/** For a change that names nothing by which its appliance could be told. */
export function soleAppliance({ appliances }: Call): Appliance {
  const [only, ...others] = appliances;
  if (only && others.length === 0) return only;
  const choices = appliances.map(({ name }) => `\`--on ${name}\``).join(" or ");
  throw new Refusal("ambiguous", `There are several appliances. Add ${choices} to say which.`);
}

/** For finding what goes with a change's target: on its appliance, and not as the audit's subject. */
export function onlyOn(call: Call, appliance: Appliance): Call {
  return { ...call, appliances: [appliance], concerns() {} };
}

/** A change to the one thing that a name stands for, on whichever appliance has it. */
export async function changeNamed<T, Input extends ById>(
  services: Services,
  call: Call,
  [noun, typed]: [Noun<T>, string],
  kind: Kind<Input>,
  input: Omit<NoInfer<Input>, "id">,
): Promise<Change> {
  const { appliance, item } = await findExactly(services, call, noun, typed);
  return changeOf<unknown>(kind, appliance, { ...input, id: noun.id(item) });
}
