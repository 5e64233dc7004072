import { readTerms, reasonText, TERMS } from "../../chat/changes/define-change.ts";
import { changeLocally } from "../../chat/changes/local-change.ts";
import { freeText, phrase } from "../../chat/declare/arguments.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { findExactly } from "../../chat/lists/find.ts";
import { EXTEND } from "../../deployments/buttons.ts";
import { renewalOf } from "../../deployments/lease.ts";
import { positiveDuration } from "../../text/duration.ts";
import { extension } from "./kinds/extension.ts";
import { clickedDeployment, DEPLOYMENT, DEPLOYMENTS, deploymentSubject } from "./noun.ts";

export const extend = defineCommand({
  name: "extend",
  group: "Deployments",
  summary: "Lengthens a deployment's lease, or starts one",
  role: extension.role,
  changes: true,
  kinds: [extension],
  args: {
    deployment: DEPLOYMENT,
    by: phrase("3d", "How much longer", positiveDuration),
    reason: freeText("Why, for its thread and the audit trail", reasonText.optional()),
    override: TERMS.override,
  },
  examples: ["extend web1 --by 3d"],
  async run(services, call, args) {
    const terms = await readTerms(services, call, args);
    const { appliance, item } = await findExactly(services, call, DEPLOYMENTS, args.deployment);
    const input = { id: item.id, by: args.by };
    return changeLocally(services, call, { kind: extension, appliance, input }, terms);
  },
});

export const extendButton: ButtonHandler = {
  button: EXTEND,
  role: extension.role,
  changes: true,
  subject: deploymentSubject,
  async run(services, call, key) {
    const { appliance, item } = await clickedDeployment(services, key);
    const by = item.lease ? renewalOf(services.config, item.lease, services.now()) : 0;
    const input = { id: item.id, by, isForReminder: true };
    return changeLocally(services, call, { kind: extension, appliance, input });
  },
};
