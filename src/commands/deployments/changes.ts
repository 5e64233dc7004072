import { defineChange } from "../../chat/changes/define-change.ts";
import { requestChange } from "../../chat/changes/request-change.ts";
import {
  commaList,
  oneOf,
  option,
  optionalText,
  phrase,
  requiredText,
} from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { findExactly } from "../../chat/lists/find.ts";
import type { Found } from "../../chat/lists/noun.ts";
import { RETRY, TEAR_DOWN } from "../../deployments/buttons.ts";
import { deploymentLock, type Kind } from "../../operations/kind.ts";
import { type Change, changeOf } from "../../operations/plan.ts";
import { checkUnlocked } from "../../operations/policy.ts";
import type { Services } from "../../operations/services.ts";
import type { ButtonSpec } from "../../slack/blocks.ts";
import type { Tracked } from "../../store/deployment-record.ts";
import { Refusal } from "../../text/refusal.ts";
import { cancel } from "./kinds/cancel.ts";
import { forget } from "./kinds/forget.ts";
import { migrate } from "./kinds/migrate.ts";
import { retry } from "./kinds/retry.ts";
import { scaleDown } from "./kinds/scale-down.ts";
import { scaleUp } from "./kinds/scale-up.ts";
import { KEEPABLE, teardown } from "./kinds/teardown.ts";
import { clickedDeployment, DEPLOYMENT, DEPLOYMENTS, deploymentSubject } from "./noun.ts";

/** Whoever comes second is told who holds the deployment, which says more than "it is running". */
async function changeTo<Input extends { id: string }>(
  services: Services,
  call: Call,
  target: string | Found<Tracked>,
  kind: Kind<Input>,
  input: Omit<NoInfer<Input>, "id">,
): Promise<Change> {
  const { appliance, item } =
    typeof target === "string" ? await findExactly(services, call, DEPLOYMENTS, target) : target;
  const locks = [deploymentLock(item.id)];
  if (!call.dryRun) await checkUnlocked(services.store, { appliance: appliance.name, locks });
  return { kind, appliance, input: { ...input, id: item.id } };
}

const teardownCommand = defineChange({
  name: "teardown",
  group: "Deployments",
  summary: "Destroys a deployment and wipes its servers",
  kinds: [teardown],
  args: {
    deployment: DEPLOYMENT,
    keep: option(
      "storage,cluster",
      "Leaves its volumes or clusters standing",
      commaList(oneOf(KEEPABLE)).default([]),
    ),
  },
  examples: ["teardown web1 --reason the test is over", "teardown web1 --keep storage --dry-run"],
  change: (services, call, { deployment, keep }) =>
    changeTo(services, call, deployment, teardown, { keep }),
});

const retryCommand = defineChange({
  name: "retry",
  group: "Deployments",
  summary: "Runs a failed deployment again",
  kinds: [retry],
  args: { deployment: DEPLOYMENT },
  examples: ["retry web1"],
  change: (services, call, { deployment }) => changeTo(services, call, deployment, retry, {}),
});

const scaleCommand = defineChange({
  name: "scale",
  group: "Deployments",
  summary: "Adds a server to a deployment, or removes a component",
  kinds: [scaleUp, scaleDown],
  args: {
    deployment: DEPLOYMENT,
    add: phrase("COMPONENT", "The server to make a copy of", optionalText),
    remove: phrase("COMPONENT", "The component to destroy", optionalText),
    host: option("NAME", "The added server's host name", optionalText),
  },
  examples: ["scale web1 --add Server --host web3", 'scale web1 --remove "Server (2)"'],
  async change(services, call, { deployment, add, remove, host }) {
    if (add && !remove)
      return changeTo(services, call, deployment, scaleUp, { component: add, hostName: host });
    if (remove && !add && !host)
      return changeTo(services, call, deployment, scaleDown, { component: remove });
    throw new Refusal(
      "usage",
      "Give either `--add` with the server to copy, or `--remove` with the component to destroy.",
    );
  },
});

const migrateCommand = defineChange({
  name: "migrate",
  group: "Deployments",
  summary: "Moves one of a deployment's servers to other hardware",
  kinds: [migrate],
  args: {
    deployment: DEPLOYMENT,
    server: phrase("TAG", "The service tag of the server to leave", requiredText),
  },
  examples: ["migrate web1 --server RCK0005"],
  change: (services, call, { deployment, server }) =>
    changeTo(services, call, deployment, migrate, { server }),
});

const cancelCommand = defineChange({
  name: "cancel",
  group: "Deployments",
  summary: "Stops a running deployment (PowerFlex)",
  kinds: [cancel],
  args: { deployment: DEPLOYMENT },
  examples: ["cancel web1"],
  async change(services, call, { deployment }) {
    const { appliance, item } = await findExactly(services, call, DEPLOYMENTS, deployment);
    return changeOf(cancel, appliance, { id: item.id });
  },
});

const forgetCommand = defineChange({
  name: "forget",
  group: "Administration",
  summary: "Drops a deployment's record; its machines keep running",
  kinds: [forget],
  args: {
    deployment: DEPLOYMENT,
    inventory: option(
      "keep|remove",
      "Whether its servers stay listed (PowerFlex)",
      oneOf(["keep", "remove"]).optional(),
    ),
    servers: option(
      "managed|unmanaged",
      "What its servers become (PowerFlex)",
      oneOf(["managed", "unmanaged"]).optional(),
    ),
  },
  examples: ["forget web1", "forget web1 --inventory keep --servers unmanaged"],
  change: (services, call, { deployment, inventory, servers }) =>
    changeTo(services, call, deployment, forget, {
      serversInInventory: inventory,
      serversManagedState: servers,
    }),
});

function changeButton<Input extends { id: string }>(
  button: ButtonSpec,
  kind: Kind<Input>,
  input: Omit<NoInfer<Input>, "id">,
): ButtonHandler {
  return {
    button,
    role: kind.role,
    changes: true,
    subject: deploymentSubject,
    async run(services, call, key) {
      const found = await clickedDeployment(services, key);
      return requestChange(services, call, await changeTo(services, call, found, kind, input));
    },
  };
}

export const changes = [
  teardownCommand,
  retryCommand,
  scaleCommand,
  migrateCommand,
  cancelCommand,
  forgetCommand,
];

export const changeButtons = [
  changeButton(TEAR_DOWN, teardown, { keep: [] }),
  changeButton(RETRY, retry, {}),
];
