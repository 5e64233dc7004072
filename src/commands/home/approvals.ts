import { votesOwed } from "../../operations/approve.ts";
import { DENY } from "../../operations/cards/buttons.ts";
import { approveButton, reasonLine } from "../../operations/cards/card.ts";
import { exceptionLines } from "../../operations/cards/labels.ts";
import { planBlocks, planContinuations } from "../../operations/cards/plan.ts";
import type { Needs } from "../../operations/services.ts";
import { actions, type Block, button, lines } from "../../slack/blocks.ts";
import { requestRow } from "../approvals/requests.ts";
import { panel } from "./panel.ts";

/** The requests that this approver can vote on, each with its plan. */
export async function approvalsPanel(
  services: Needs<"access" | "appliances" | "config" | "now" | "store" | "targets">,
  user: string,
): Promise<Block[]> {
  return panel({
    title: "Waiting for your approval",
    items: await votesOwed(services, user),
    most: 5,
    empty: "Nothing waits for you.",
    command: "requests",
    isRuled: true,
    async draw(operation) {
      const { id, plan } = operation;
      // A yes is given only where the whole plan can be read.
      const isWhole = planContinuations(plan).length === 0;
      return [
        ...lines([
          await requestRow(services, operation),
          reasonLine(operation),
          ...exceptionLines(operation),
        ]),
        ...planBlocks(plan, "of the plan are in the request's thread: read and approve it there"),
        ...lines(await services.targets.stakes(services, operation)),
        ...actions([isWhole && approveButton(operation), button(DENY, id)]),
      ];
    },
  });
}
