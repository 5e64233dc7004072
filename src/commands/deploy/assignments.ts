import { z } from "zod";
import type { Vault } from "../../operations/vault.ts";
import type { Secret } from "../../store/operation-record.ts";
import { Refusal } from "../../text/refusal.ts";
import { didYouMean } from "../../text/suggest.ts";
import { quoted } from "../../text/words.ts";
import { checkValue } from "../templates/check-value.ts";
import { fieldsCalled, labelOf, shortestKey } from "../templates/field-keys.ts";
import { applicableFields, askedFields, type Field, isSettable } from "../templates/fields.ts";

export interface Assignment {
  key: string;
  value: string;
}

export const assignment = z
  .string()
  .regex(/^[^=]+=/, "Write it as KEY=VALUE, in quotes if it has spaces.")
  .transform((text): Assignment => {
    const split = text.indexOf("=");
    return { key: text.slice(0, split).trim(), value: text.slice(split + 1) };
  });

export interface Given {
  values: Record<string, string>;
  secrets: Record<string, Secret>;
}

/** Applies each `--set`, in whatever order they come: one may switch on the parameter of another. */
export function applyAssignments(
  fields: readonly Field[],
  assignments: readonly Assignment[],
  vault: Vault,
): Given {
  const given: Given = { values: {}, secrets: {} };
  const chosen = new Map<Assignment, Field>();
  const candidates = ({ key }: Assignment): Field[] =>
    fieldsCalled(key, applicableFields(fields, given.values));
  const isReady = (each: Assignment): boolean => {
    const [field, other] = chosen.has(each) ? [] : candidates(each);
    return !!field && !other && "value" in checkValue(field.parameter, each.value);
  };
  for (let next = assignments.find(isReady); next; next = assignments.find(isReady)) {
    const field = only(next, fields, given);
    if ([...chosen.values()].some(({ key }) => key === field.key)) {
      throw new Refusal("usage", `${labelOf(field)} is set twice. Keep one.`);
    }
    chosen.set(next, field);
    assign(given, field, next, vault);
  }
  // Under the final values, each key must still mean one parameter, and its value must still fit.
  for (const each of assignments) assign(given, only(each, fields, given), each, vault);
  return given;
}

function assign(given: Given, field: Field, { key, value }: Assignment, vault: Vault): void {
  if (!isSettable(field)) {
    throw new Refusal(
      "invalid",
      `${labelOf(field)} cannot be set from Slack. Change it in the template.`,
    );
  }
  if (field.parameter.type === "password") {
    given.secrets[field.key] = vault.fromCommand(value, `--set ${quoted(key)}=`);
    return;
  }
  const checked = checkValue(field.parameter, value);
  if ("problem" in checked) throw new Refusal("invalid", `${labelOf(field)}: ${checked.problem}`);
  given.values[field.key] = checked.value;
}

function only({ key }: Assignment, fields: readonly Field[], { values }: Given): Field {
  const applicable = applicableFields(fields, values);
  const [field, ...others] = fieldsCalled(key, applicable);
  if (field && others.length === 0) return field;
  const spelled = (each: Field): string =>
    `• \`--set ${quoted(`${shortestKey(each, applicable)}=…`)}\``;
  if (field) {
    const text = `"${key}" fits ${others.length + 1} parameters. Say which:`;
    throw new Refusal("ambiguous", text, { details: [field, ...others].map(spelled) });
  }
  const [dormant] = fieldsCalled(key, fields);
  if (dormant) {
    const needs = dormant.parameter.conditions.map(
      ({ target, values }) => `${target} is ${values.join(" or ")}`,
    );
    throw new Refusal(
      "invalid",
      `"${key}" applies only when ${needs.join(" and ")}. Set that too, or leave it out.`,
    );
  }
  const hint = didYouMean(
    key,
    applicable.flatMap(({ parameter }) => [parameter.id, parameter.name]),
  );
  const asked = hint ? [] : askedFields(fields, values).map(spelled);
  const lead = asked.length > 0 ? " It asks for:" : "";
  throw new Refusal("invalid", `The template has no parameter "${key}".${hint}${lead}`, {
    details: asked,
  });
}
