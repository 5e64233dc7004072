import type { Call } from "../../chat/declare/call.ts";
import { WITHDRAW } from "../../operations/cards/buttons.ts";
import { stateLabel } from "../../operations/cards/labels.ts";
import { planBlocks } from "../../operations/cards/plan.ts";
import type { Needs } from "../../operations/services.ts";
import { isWaiting } from "../../operations/states.ts";
import { actions, button, lines } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { md } from "../../slack/mrkdwn.ts";
import { matching } from "../../text/matching.ts";
import { requestRow } from "../approvals/requests.ts";

/** The answer for a name that is so far only asked for: scheduled, queued or up for a vote. */
export async function pendingDeploy(
  services: Needs<"appliances" | "store">,
  { appliances, user }: Pick<Call, "appliances" | "user">,
  typed: string,
): Promise<Message | undefined> {
  const deploys = (await services.store.operations.open()).filter(
    ({ kind, appliance }) => kind === "deploy" && appliances.some(({ name }) => name === appliance),
  );
  const found = matching(deploys, ({ plan }) => [plan.subject], typed);
  const [first, ...others] = found;
  if (!first) return undefined;
  const { id, plan, state, requester } = first;
  const news = md`*${plan.subject}* is not deployed yet.`;
  const rows = await Promise.all(found.map((each) => requestRow(services, each)));
  const isOnly = others.length === 0;
  return message(md`${news} ${stateLabel(first).word}: ${plan.title}`, [
    lines([news, ...rows]),
    isOnly && planBlocks(plan, "of the plan are in the request's thread"),
    actions([isOnly && isWaiting(state) && requester === user && button(WITHDRAW, id)]),
  ]);
}
