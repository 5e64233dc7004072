import { readPassword } from "../../../chat/changes/password-input.ts";
import type { Vault } from "../../../operations/vault.ts";
import type { FormState } from "../../../slack/requests.ts";
import { positiveDuration } from "../../../text/duration.ts";
import { checkValue } from "../../templates/check-value.ts";
import { currentValue, type Field } from "../../templates/fields.ts";
import { hostNameFaults } from "../../templates/host-names.ts";
import { type Draft, missingIn } from "../draft.ts";
import { deploymentName } from "../kind/name.ts";
import { blockIdOf, choicesOf } from "./field-input.ts";
import { pageOf } from "./pages.ts";
import { nameIdOf, TTL } from "./view.ts";

/** By block id. */
export type Errors = Record<string, string>;

/**
 * Takes what the open page holds into the draft. Slack can report a prefilled input as empty, so
 * empty counts as cleared only for the input that was just `touched`.
 */
export function absorb(
  draft: Draft,
  entered: FormState["values"],
  vault: Vault,
  touched?: string,
): { draft: Draft; errors: Errors } {
  const values = { ...draft.values };
  const secrets = { ...draft.secrets };
  const errors: Errors = {};
  for (const field of pageOf(draft).fields) {
    const id = blockIdOf(field);
    const given = entered[id];
    if (field.parameter.type === "password") {
      const password = readPassword(vault, given?.[0]);
      if (password && "problem" in password) errors[id] = password.problem;
      else if (password) secrets[field.key] = password;
    } else if (given && (given.length > 0 || id === touched)) {
      const value = meaningOf(field, given);
      if (!isAsShown(field, value, draft)) values[field.key] = value;
    }
  }
  const name = entered[nameIdOf(draft)]?.[0] ?? draft.name;
  const ttl = entered[TTL]?.[0]?.trim() ?? (touched === TTL ? undefined : draft.ttl);
  return { draft: { ...draft, name, ttl, values, secrets }, errors };
}

/** What is wrong on the page that the user sees. */
export function checkPage(draft: Draft, shown: readonly Field[]): Errors {
  const { values, name = "", ttl, pages } = draft;
  const missing = missingIn(draft);
  const faults = hostNameFaults(draft.template?.fields ?? [], values);
  const problems = shown.map((field): [string, string | undefined] => {
    const isMissing = missing.some(({ key }) => key === field.key);
    const checked =
      field.key in values ? checkValue(field.parameter, currentValue(field, values)) : undefined;
    const fault = faults.find((each) => each.field.key === field.key);
    const problem = checked && "problem" in checked ? checked.problem : fault?.problem;
    return [blockIdOf(field), isMissing ? "It cannot be empty." : problem];
  });
  if (pages.length === 1) {
    problems.push([nameIdOf(draft), deploymentName.safeParse(name).error?.issues[0]?.message]);
    problems.push([
      TTL,
      ttl ? positiveDuration.safeParse(ttl).error?.issues[0]?.message : undefined,
    ]);
  }
  return Object.fromEntries(problems.flatMap(([id, problem]) => (problem ? [[id, problem]] : [])));
}

/** What the user left alone is not a value given, even where the form had to spell it differently. */
function isAsShown(field: Field, value: string, { values }: Draft): boolean {
  const current = currentValue(field, values);
  const choices = choicesOf(field).map(({ meaning }) => meaning);
  if (field.parameter.type === "boolean") return value === current.toLowerCase();
  if (field.parameter.type !== "list" || choices.length === 0) return value === current;
  return value === choices.filter((each) => current.split(",").includes(each)).join(",");
}

function meaningOf(field: Field, given: string[]): string {
  const choices = choicesOf(field);
  if (choices.length === 0 || field.parameter.type === "integer") return given[0] ?? "";
  return given
    .map((value) => choices.find((choice) => choice.value === value)?.meaning ?? value)
    .join(",");
}
