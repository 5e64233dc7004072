import type { ButtonHandler } from "../../chat/declare/feature.ts";
import type { FormHandler } from "../../chat/declare/form.ts";
import { showModal } from "../../chat/dispatch/show-modal.ts";
import { notify } from "../../operations/announce.ts";
import { ADD_REASON } from "../../operations/cards/buttons.ts";
import { denialReasonNotice } from "../../operations/cards/notices.ts";
import { requestTo } from "../../operations/cards/title.ts";
import { move } from "../../operations/move.ts";
import { section } from "../../slack/blocks.ts";
import { input, textBox } from "../../slack/inputs.ts";
import { md } from "../../slack/mrkdwn.ts";
import { modal } from "../../slack/views.ts";
import type { Operation } from "../../store/operation-record.ts";
import { Refusal } from "../../text/refusal.ts";
import { operationSubject, operationWithId } from "./clicked.ts";

const FORM = "operation.denial-reason";

export const addReason: ButtonHandler = {
  button: ADD_REASON,
  role: "approver",
  subject: operationSubject,
  async run(services, { user, origin }, id) {
    const { plan } = ownDenial(await operationWithId(services.store, id), user);
    const view = modal({ title: "Why not?", form: { id: FORM, submit: "Add", subject: id } }, [
      section(
        md`You denied the ${requestTo(plan)}. Your reason goes on its card, and to the requester.`,
      ),
      input({ id: "reason", label: "Reason" }, textBox(undefined, { maxLength: 500 })),
    ]);
    if (await showModal(services, origin, view)) return undefined;
    throw new Refusal("unavailable", "Slack did not open the form. Click the button again.");
  },
};

export const denialReasonForm: FormHandler = {
  id: FORM,
  role: "approver",
  async submit(services, { user, subject: id, values }) {
    const denialReason = values.reason?.[0]?.trim();
    if (!denialReason) return { type: "errors", errors: { reason: "Write a few words." } };
    await services.store.transaction(async (tx) => {
      const denied = ownDenial(await operationWithId(tx, id), user);
      const operation = await move(services, tx, denied, { denialReason });
      await notify(services, tx, operation, denialReasonNotice(operation, user));
      const where = { appliance: denied.appliance, target: denied.plan.subject, operation: id };
      await tx.audit.add({
        ...where,
        actor: user,
        action: denied.kind,
        outcome: "gave a reason",
        detail: denialReason,
      });
    });
    return { type: "close" };
  },
};

function ownDenial(operation: Operation, user: string): Operation {
  if (!operation.votes.some((vote) => vote.user === user && !vote.approves)) {
    throw new Refusal(
      "forbidden",
      "Only the approver who denied it can add the reason. Reply in its thread instead.",
    );
  }
  if (operation.denialReason)
    throw new Refusal("too-late", "It has its reason already. Add more in its thread.");
  return operation;
}
