import type { Template } from "../../asm/index.ts";
import { takesPasswords } from "../../chat/changes/password-input.ts";
import type { Call } from "../../chat/declare/call.ts";
import type { Appliance } from "../../config/appliances.ts";
import type { Needs } from "../../operations/services.ts";
import { newId } from "../../text/ids.ts";
import { Refusal } from "../../text/refusal.ts";
import { labelOf } from "../templates/field-keys.ts";
import { isSettable } from "../templates/fields.ts";
import { chosenTemplate, type Draft, missingIn } from "./draft.ts";
import { isSameName, makeName } from "./kind/name.ts";

export function newDraft(
  { user, origin, dryRun }: Call,
  given: Pick<
    Draft,
    "name" | "ttl" | "reason" | "when" | "override" | "waits" | "team" | "catalog"
  > = {},
): Draft {
  const empty = { choices: [], notes: [], values: {}, secrets: {}, pages: [0] };
  return { ...empty, ...given, id: newId("draft"), user, channel: origin.channel, dryRun };
}

/** The draft with this template and none of another's values. A name that was typed stays. */
export async function withTemplate(
  { store }: Needs<"store">,
  draft: Draft,
  appliance: Appliance,
  template: Template,
): Promise<Draft> {
  const existing = await store.deployments.list(appliance.name);
  const madeUp = makeName(template.name, (name) =>
    existing.some((each) => isSameName(each.name, name)),
  );
  const name = draft.name === undefined || draft.name === draft.madeUpName ? madeUp : draft.name;
  const fresh = { values: {}, secrets: {}, pages: [0], madeUpName: madeUp };
  return { ...draft, ...fresh, name, template: chosenTemplate(appliance.name, template) };
}

/** Refuses where a value is lacking that no form could take. */
export function checkFillable({ vault }: Needs<"vault">, draft: Draft): void {
  for (const field of missingIn(draft)) {
    if (!isSettable(field)) {
      throw new Refusal(
        "unsupported",
        `${labelOf(field)} can only be set in the appliance's web pages. Set it in the template.`,
      );
    }
    if (field.parameter.type === "password" && !takesPasswords(vault)) {
      const advice = vault.advice(`--set ${field.parameter.id}=`);
      throw new Refusal("invalid", `${labelOf(field)} needs a password. ${advice}`);
    }
  }
}
