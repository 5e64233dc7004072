import { reasonText } from "../../chat/changes/define-change.ts";
import { freeText, oneOf, option, positional, requiredText } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { endingHere } from "../../operations/batches.ts";
import { dryRunNote } from "../../operations/cards/answers.ts";
import { requestTo } from "../../operations/cards/title.ts";
import { move } from "../../operations/move.ts";
import type { Services } from "../../operations/services.ts";
import { actions, type ButtonSpec, button, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { md } from "../../slack/mrkdwn.ts";
import type { Operation } from "../../store/operation-record.ts";
import { Refusal } from "../../text/refusal.ts";
import { operationSubject, operationWithId } from "./clicked.ts";

type Outcome = "succeeded" | "failed";

const HAPPENED: ButtonSpec = { id: "operation.resolve-succeeded", label: "It happened" };
const DID_NOT: ButtonSpec = { id: "operation.resolve-failed", label: "It did not happen" };

export const resolve = defineCommand({
  name: "resolve",
  group: "Administration",
  summary: "Settles an operation whose outcome is unknown, and frees its lock",
  role: "admin",
  changes: true,
  args: {
    id: positional("ID", "The operation's id, from its card", requiredText.toLowerCase()),
    as: option(
      "succeeded|failed",
      "What you found on the appliance",
      oneOf(["succeeded", "failed"]).optional(),
    ),
    reason: freeText("How you know", reasonText.optional()),
  },
  examples: ["resolve op-3fa85f6457b2", "resolve op-3fa85f6457b2 --as failed"],
  async run(services, call, { id, as: outcome, reason }) {
    call.concerns((await operationSubject(services, id)) ?? {});
    const { plan, detail = "" } = inDoubt(await operationWithId(services.store, id));
    if (call.dryRun) {
      const effect = md`The ${requestTo(plan)} would be marked as ${outcome ?? "you choose"} and its lock freed`;
      return dryRunNote(md`${effect}.`);
    }
    if (outcome) return settle(services, call, id, outcome, reason);
    const question = md`❓ Was the ${requestTo(plan)} carried out? Look on the appliance first. ${detail}`;
    return message(question, [
      section(question),
      actions([button(HAPPENED, id), button(DID_NOT, id)]),
    ]);
  },
});

export const resolveButtons = [
  resolveButton(HAPPENED, "succeeded"),
  resolveButton(DID_NOT, "failed"),
];

function resolveButton(spec: ButtonSpec, outcome: Outcome): ButtonHandler {
  const run: ButtonHandler["run"] = (services, call, id) =>
    settle(services, call, id, outcome, undefined);
  return { button: spec, role: "admin", changes: true, subject: operationSubject, run };
}

async function settle(
  services: Services,
  { user, once }: Call,
  id: string,
  state: Outcome,
  reason: string | undefined,
): Promise<Message> {
  const { answer } = await once(async (tx) => {
    const operation = inDoubt(await operationWithId(tx, id));
    const detail = endingHere(operation, reason);
    await move(services, tx, operation, { state, detail, resolvedBy: user }, { actor: user });
    const news = md`The ${requestTo(operation.plan)} is marked as ${state}, and its lock is free.`;
    return { answer: message(md`✅ ${news} Nothing was sent to the appliance.`) };
  });
  return answer;
}

/** A run that the appliance never ends would hold its lock for ever, so it can be settled too. */
function inDoubt(operation: Operation): Operation {
  const { state, plan } = operation;
  if (state === "unknown" || state === "running") return operation;
  throw new Refusal(
    "too-late",
    `There is nothing to resolve: "${plan.title}" is in the state ${state}.`,
  );
}
