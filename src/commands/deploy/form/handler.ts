import { AsmError } from "../../../asm/index.ts";
import type { Filled, FormHandler, Submitted } from "../../../chat/declare/form.ts";
import { applianceNamed } from "../../../config/appliances.ts";
import type { Needs } from "../../../operations/services.ts";
import { type Choice, MOST_OPTIONS } from "../../../slack/inputs.ts";
import type { ModalView } from "../../../slack/views.ts";
import { Refusal } from "../../../text/refusal.ts";
import { labelOf } from "../../templates/field-keys.ts";
import { type Draft, loadDraft, missingIn, saveDraft, type TemplateRef } from "../draft.ts";
import { fetchPublished } from "../kind/deploy.ts";
import { isSameName } from "../kind/name.ts";
import { SEND_FORM } from "../send.ts";
import { checkFillable, withTemplate } from "../start.ts";
import { blockIdOf, choicesOf } from "./field-input.ts";
import { pageOf, turnToField } from "./pages.ts";
import { absorb, checkPage, type Errors } from "./read.ts";
import { BACK, DEPLOY_FORM, deployView, nameIdOf, PICKER, templateChoice } from "./view.ts";

export const deployForm: FormHandler = {
  id: DEPLOY_FORM,
  role: "operator",

  async search(services, { subject, user }, id, query) {
    const draft = await loadDraft(services.store, subject, user);
    if (id === PICKER)
      return found(
        draft.choices.map((each) => templateChoice(services, each)),
        query,
      );
    const field = pageOf(draft).fields.find((each) => blockIdOf(each) === id);
    return found(field ? choicesOf(field) : [], query);
  },

  async redraw(services, form, { action, field }) {
    const { before, draft } = await services.store.transaction(async (tx) => {
      const before = await loadDraft(tx, form.subject, form.user);
      const { draft } = absorb(before, form.values, services.vault, field);
      await saveDraft(tx, draft);
      return { before, draft };
    });
    const picked = newlyPicked(services, draft, form);
    if (picked) return switchTemplate(services, draft, picked);
    if (action === BACK.id && draft.pages.length > 1) {
      return show(services, { ...draft, pages: draft.pages.slice(0, -1) });
    }
    const view = deployView(services, draft);
    return layoutOf(view) === layoutOf(deployView(services, before)) ? undefined : view;
  },

  async submit(services, form) {
    const stored = await loadDraft(services.store, form.subject, form.user);
    if (!stored.template || newlyPicked(services, stored, form)) {
      return {
        type: "errors",
        errors: { [PICKER]: "That template has not loaded yet. Wait, or pick it again." },
      };
    }
    const { draft, errors: unreadable } = absorb(stored, form.values, services.vault);
    // Only what was on the screen can show an error, and only what still applies may have one.
    const onScreen = new Set(pageOf(stored).fields.map(blockIdOf));
    const shown = pageOf(draft).fields.filter((field) => onScreen.has(blockIdOf(field)));
    const errors = {
      ...checkPage(draft, shown),
      ...(await checkName(services, draft)),
      ...unreadable,
    };
    if (Object.keys(errors).length > 0) return { type: "errors", errors };
    return advance(services, draft);
  },
};

async function advance(
  services: Needs<"appliances" | "config" | "store" | "vault">,
  draft: Draft,
): Promise<Submitted> {
  const { next } = pageOf(draft);
  if (next !== undefined)
    return {
      type: "view",
      view: await show(services, { ...draft, pages: [...draft.pages, next] }),
    };
  checkFillable(services, draft);
  // A choice on this page may have switched on a field of an earlier one.
  const [missing] = missingIn(draft);
  if (missing) {
    const view = await show(
      services,
      turnToField(draft, missing.key),
      `${labelOf(missing)} needs a value too.`,
    );
    return { type: "view", view };
  }
  await saveDraft(services.store, draft);
  return { type: "continue", button: SEND_FORM, id: draft.id };
}

/** What a redraw could change: which inputs there are, which are watched, and the submit button. */
function layoutOf({ blocks, submit }: ModalView): string {
  const inputs = blocks.map((block) => [
    block.block_id,
    "dispatch_action" in block && block.dispatch_action,
  ]);
  return JSON.stringify([inputs, submit]);
}

async function show(
  services: Needs<"appliances" | "config" | "store" | "vault">,
  draft: Draft,
  alert?: string,
): Promise<ModalView> {
  await saveDraft(services.store, draft);
  return deployView(services, draft, alert);
}

function newlyPicked(
  services: Needs<"appliances">,
  { choices, template }: Draft,
  { values }: Filled,
): TemplateRef | undefined {
  const picked = choices.find(
    (each) => templateChoice(services, each).value === values[PICKER]?.[0],
  );
  return picked?.id === template?.id && picked?.appliance === template?.appliance
    ? undefined
    : picked;
}

/** If the template cannot be used, the form stays open and says why. */
async function switchTemplate(
  services: Needs<"appliances" | "config" | "store" | "vault">,
  draft: Draft,
  picked: TemplateRef,
): Promise<ModalView> {
  try {
    const appliance = applianceNamed(services.appliances, picked.appliance);
    const { model } = await fetchPublished(appliance.client, picked.id);
    const switched = await withTemplate(services, draft, appliance, model);
    checkFillable(services, switched);
    return await show(services, switched);
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof AsmError)) throw error;
    return show(services, { ...draft, template: undefined }, error.message);
  }
}

async function checkName({ store }: Needs<"store">, draft: Draft): Promise<Errors> {
  const { template, name = "", pages } = draft;
  const existing =
    template && pages.length === 1 ? await store.deployments.list(template.appliance) : [];
  const isTaken = existing.some((each) => isSameName(each.name, name.trim()));
  return isTaken ? { [nameIdOf(draft)]: "A deployment has that name already." } : {};
}

/** Slack shows 100 choices at most, so the exact and the short come first: typing reaches any. */
function found(choices: Choice[], query: string): Choice[] {
  const words = query.toLowerCase().split(/\s+/);
  const matches = choices.filter(({ label }) =>
    words.every((word) => label.toLowerCase().includes(word)),
  );
  if (matches.length <= MOST_OPTIONS || query.trim() === "") return matches.slice(0, MOST_OPTIONS);
  return matches.toSorted((a, b) => a.label.length - b.label.length).slice(0, MOST_OPTIONS);
}
