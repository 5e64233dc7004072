import type { ButtonHandler } from "../../chat/declare/feature.ts";
import type { Config } from "../../config/schema.ts";
import { castVote, checkVoter } from "../../operations/approve.ts";
import { ADD_REASON, APPROVE, DENY } from "../../operations/cards/buttons.ts";
import { requestTo } from "../../operations/cards/title.ts";
import { approvalsLacking } from "../../operations/team.ts";
import { carryOut } from "../../operations/way.ts";
import { actions, button, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { md } from "../../slack/mrkdwn.ts";
import type { Operation } from "../../store/operation-record.ts";
import { count } from "../../text/words.ts";
import { operationSubject, operationWithId } from "./clicked.ts";

const voting = { role: "approver", changes: true, subject: operationSubject } as const;

export const approve: ButtonHandler = {
  ...voting,
  button: APPROVE,
  async run(services, { user, once, afterwards }, id) {
    const teams = await checkVoter(services, user, await operationWithId(services.store, id));
    const { operation, answer } = await once(async (tx) => {
      const operation = await castVote(services, tx, await operationWithId(tx, id), {
        user,
        approves: true,
        teams,
      });
      return { operation, answer: thanks(services.config, operation) };
    });
    // The answer goes first: checking and sending can take a while, and the thread tells of both.
    afterwards(() => carryOut(services, operation));
    return answer;
  },
};

export const deny: ButtonHandler = {
  ...voting,
  button: DENY,
  async run(services, { user, once }, id) {
    await checkVoter(services, user, await operationWithId(services.store, id));
    const { answer } = await once(async (tx) => {
      const { plan } = await castVote(services, tx, await operationWithId(tx, id), {
        user,
        approves: false,
      });
      const text = md`🚫 You denied the ${requestTo(plan)}.`;
      return { answer: message(text, [section(text), actions([button(ADD_REASON, id)])]) };
    });
    return answer;
  },
};

function thanks(config: Config, operation: Operation): Message {
  const lacking = approvalsLacking(config, operation);
  const next =
    lacking > 0
      ? `It needs ${count(lacking, "more approval")}.`
      : "Its thread tells what happens next.";
  return message(md`👍 You approved the ${requestTo(operation.plan)}. ${next}`);
}
