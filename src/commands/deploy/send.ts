import { requestChange } from "../../chat/changes/request-change.ts";
import type { Call } from "../../chat/declare/call.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { asRefusal, refusalMessage } from "../../chat/dispatch/explain.ts";
import { applianceNamed } from "../../config/appliances.ts";
import { changeOf } from "../../operations/plan.ts";
import type { Services } from "../../operations/services.ts";
import { actions, type ButtonSpec, button } from "../../slack/blocks.ts";
import type { Message } from "../../slack/message.ts";
import { positiveDuration } from "../../text/duration.ts";
import { Refusal } from "../../text/refusal.ts";
import { applicableFields } from "../templates/fields.ts";
import { type Draft, loadDraft } from "./draft.ts";
import { deploy } from "./kind/deploy.ts";

// Each carries a draft's id. The first is never drawn: a submitted form goes on as its click.
export const SEND_FORM: ButtonSpec = { id: "deploy.send", label: "Deploy" };
export const FILL_IN: ButtonSpec = { id: "deploy.fill-in", label: "Fill in", style: "primary" };

/** Requests the deploy. A value that no longer applies is left out. */
export async function sendDraft(services: Services, call: Call, draft: Draft): Promise<Message[]> {
  const { template, name = "", ttl, reason, when } = draft;
  if (!template) throw new Refusal("usage", "Pick a template first.");
  const applicable = new Set(applicableFields(template.fields, draft.values).map(({ key }) => key));

  const values = Object.entries(draft.values).filter(([key]) => applicable.has(key));
  const secrets = Object.entries(draft.secrets).filter(([key]) => applicable.has(key));
  const input = {
    templateId: template.id,
    name: name.trim(),
    values: Object.fromEntries(values),
    ttl: ttl ? positiveDuration.parse(ttl) : undefined,
  };
  const appliance = applianceNamed(services.appliances, template.appliance);
  const change = changeOf(deploy, appliance, input, Object.fromEntries(secrets));
  const origin = { ...call.origin, channel: draft.channel };
  return requestChange(services, { ...call, origin, dryRun: draft.dryRun }, change, {
    reason,
    when,
    alongside: (tx) => tx.notes.remove(draft.id),
  });
}

export const sendForm: ButtonHandler = {
  button: SEND_FORM,
  role: deploy.role,
  changes: true,
  async run(services, call, id) {
    const draft = await loadDraft(services.store, id, call.user);
    try {
      const answers = await sendDraft(services, call, draft);
      if (draft.dryRun) await services.store.notes.remove(id);
      return answers;
    } catch (error) {
      const refusal = asRefusal(error);
      if (!refusal) throw error;
      // All that was typed is still in the draft.
      const { text, blocks } = refusalMessage(refusal);
      const back = actions([button({ ...FILL_IN, label: "Back to the form" }, id)]);
      throw new Refusal(refusal.code, refusal.message, {
        answer: { text, blocks: [...blocks, ...back] },
      });
    }
  },
};
