import { objectionTo } from "../../operations/approve.ts";
import { DENY } from "../../operations/cards/buttons.ts";
import { approveButton } from "../../operations/cards/card.ts";
import { planBlocks, planContinuations } from "../../operations/cards/plan.ts";
import type { Needs } from "../../operations/services.ts";
import { actions, type Block, button, lines } from "../../slack/blocks.ts";
import { md } from "../../slack/mrkdwn.ts";
import { asWritten } from "../../text/command-name.ts";
import { requestRow } from "../approvals/requests.ts";
import { panel } from "./panel.ts";

/** The requests that this approver can vote on, each with its plan. */
export async function approvalsPanel(
  services: Needs<"appliances" | "now" | "store">,
  user: string,
): Promise<Block[]> {
  const open = await services.store.operations.open();
  return panel({
    title: "Waiting for your approval",
    items: open.filter((each) => !objectionTo(each, { user, approves: true }, services.now())),
    most: 5,
    empty: "Nothing waits for you.",
    command: "requests",
    isRuled: true,
    async draw(operation) {
      const { id, plan, reason } = operation;
      // A yes is given only where the whole plan can be read.
      const isWhole = planContinuations(plan).length === 0;
      return [
        ...lines([
          await requestRow(services, operation),
          reason && md`Reason: ${asWritten(reason)}`,
        ]),
        ...planBlocks(plan, "of the plan are in the request's thread: read and approve it there"),
        ...actions([isWhole && approveButton(operation), button(DENY, id)]),
      ];
    },
  });
}
