import { applianceLabel } from "../../../config/appliances.ts";
import type { Config } from "../../../config/schema.ts";
import type { Needs } from "../../../operations/services.ts";
import {
  actions,
  type Block,
  type ButtonSpec,
  button,
  context,
  header,
  section,
} from "../../../slack/blocks.ts";
import { type Choice, FORM_ACTION, input, searchBox, textBox } from "../../../slack/inputs.ts";
import type { Content } from "../../../slack/message.ts";
import { md } from "../../../slack/mrkdwn.ts";
import { type ModalView, modal } from "../../../slack/views.ts";
import { formatDuration } from "../../../text/duration.ts";
import { digest } from "../../../text/ids.ts";
import type { Draft, TemplateRef } from "../draft.ts";
import { LONGEST_NAME } from "../kind/name.ts";
import { fieldInput } from "./field-input.ts";
import { pageOf } from "./pages.ts";

export const DEPLOY_FORM = "deploy";
export const BACK: ButtonSpec = { id: `${FORM_ACTION}back`, label: "Back" };
export const PICKER = "template";
export const TTL = "ttl";

/** The made-up name follows the template, so its input must start afresh with each. */
export function nameIdOf({ template }: Draft): string {
  return `name-${digest([template?.appliance, template?.id]).slice(0, 8)}`;
}

export function templateChoice(
  { appliances }: Needs<"appliances">,
  { appliance, id, name }: TemplateRef,
): Choice {
  const label = applianceLabel(appliances, appliance);
  return { label: label ? `${name} · ${label}` : name, value: digest([appliance, id]) };
}

/** The open page of the form. `alert` goes on top. */
export function deployView(
  services: Needs<"appliances" | "config" | "vault">,
  draft: Draft,
  alert?: string,
): ModalView {
  const { id, pages, dryRun, when, notes } = draft;
  const { fields, next } = pageOf(draft);
  const finish = dryRun ? "Show the plan" : "Deploy";
  const form = { id: DEPLOY_FORM, submit: next === undefined ? finish : "Next", subject: id };
  const isPaged = pages.length > 1 || next !== undefined;
  const inputs = fields.flatMap((field, index): Block[] => {
    const isFirst = field.component.id !== fields[index - 1]?.component.id;
    return [
      ...(isFirst ? [header(field.component.name)] : []),
      fieldInput(field, draft, services.vault),
    ];
  });
  return modal(
    { title: isPaged ? `Deploy, page ${pages.length}` : "Deploy", form, close: "Cancel" },
    [
      !!alert && section(md`⚠️ ${alert}`),
      ...(pages.length === 1 ? opening(services, draft) : []),
      inputs,
      when && context(md`It will be held until ${when.echo}.`),
      notes.slice(0, 3).map((note) => context(md`⚠️ ${note}`)),
      actions([pages.length > 1 && button(BACK, id)]),
    ],
  );
}

function opening(services: Needs<"appliances" | "config">, draft: Draft): Content {
  const { template, choices, name, ttl } = draft;
  const chosen = template && templateChoice(services, template);
  const picker = input({ id: PICKER, label: "Template", watched: true }, searchBox(chosen));
  if (!chosen) return [picker];
  const hint = leaseHint(services.config.leases);
  return [
    choices.length > 0 ? picker : section(md`From the template *${chosen.label}*`),
    input({ id: nameIdOf(draft), label: "Name" }, textBox(name, { maxLength: LONGEST_NAME })),
    input(
      { id: TTL, label: "Lease", optional: true, hint, watched: !!ttl },
      textBox(ttl, { maxLength: 30 }),
    ),
  ];
}

/** An empty box looks like no lease at all, which it is only where the config sets none. */
function leaseHint({ max, default: usual = max }: Config["leases"]): string {
  return [
    `Such as 8h or 7d${max === undefined ? "" : `, and at most ${formatDuration(max)}`}.`,
    usual !== undefined && `Left empty, it is ${formatDuration(usual)}.`,
    "You are reminded before it ends, and then its teardown is requested.",
  ]
    .filter(Boolean)
    .join(" ");
}
