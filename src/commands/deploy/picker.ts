import type { Answer, Call } from "../../chat/declare/call.ts";
import { refusalMessage } from "../../chat/dispatch/explain.ts";
import { asModal, showModal, WORKING } from "../../chat/dispatch/show-modal.ts";
import { describeGap, gather } from "../../chat/lists/gather.ts";
import type { Services } from "../../operations/services.ts";
import type { ModalView } from "../../slack/views.ts";
import { Refusal } from "../../text/refusal.ts";
import { compareNames } from "../../text/words.ts";
import { TEMPLATES } from "../templates/reads.ts";
import { type Draft, saveDraft } from "./draft.ts";
import { deployView } from "./form/view.ts";
import { fillInOffer } from "./offer.ts";

/** Opens the form at its template picker. The modal opens first, since the list may be slow. */
export async function openPicker(services: Services, call: Call, blank: Draft): Promise<Answer> {
  const viewId = await showModal(services, call.origin, WORKING);
  const fillModal = async (view: ModalView): Promise<string | undefined> =>
    viewId && showModal(services, { ...call.origin, surface: "modal", viewId }, view);
  const { found, gaps, isBlank } = await gather(services, call.appliances, TEMPLATES);
  const choices = found
    .filter(({ item }) => !item.draft)
    .map(({ appliance, item }) => ({ appliance: appliance.name, id: item.id, name: item.name }))
    .sort((a, b) => compareNames(a.name, b.name));
  const notes = gaps.map(describeGap);

  if (choices.length === 0) {
    const refusal = isBlank
      ? new Refusal("unavailable", "I cannot read the templates just now.", { details: notes })
      : new Refusal("not-found", "No template is published. `/asm templates` shows the drafts.", {
          details: notes,
        });
    await fillModal(asModal(refusalMessage(refusal)));
    throw refusal;
  }
  const draft = { ...blank, choices, notes };
  await saveDraft(services.store, draft);
  return (await fillModal(deployView(services, draft))) ? undefined : fillInOffer(draft);
}
