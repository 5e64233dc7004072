import { phrase } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { findExactly } from "../../chat/lists/find.ts";
import type { Found } from "../../chat/lists/noun.ts";
import { EXTEND } from "../../deployments/buttons.ts";
import { showDeployment } from "../../deployments/card.ts";
import { leaseTeardowns } from "../../deployments/lease.ts";
import { withdraw } from "../../operations/approve.ts";
import { dryRunNote } from "../../operations/cards/answers.ts";
import type { Services } from "../../operations/services.ts";
import { isWaiting } from "../../operations/states.ts";
import { calling, type Message, message } from "../../slack/message.ts";
import { join, type Mrkdwn, md, mention, time } from "../../slack/mrkdwn.ts";
import type { Lease, Tracked } from "../../store/deployment-record.ts";
import type { Queries } from "../../store/store.ts";
import { formatDuration, positiveDuration } from "../../text/duration.ts";
import { Refusal } from "../../text/refusal.ts";
import { clickedDeployment, DEPLOYMENT, DEPLOYMENTS, deploymentSubject } from "./noun.ts";

export const extend = defineCommand({
  name: "extend",
  group: "Deployments",
  summary: "Lengthens a deployment's lease",
  role: "operator",
  changes: true,
  args: { deployment: DEPLOYMENT, by: phrase("3d", "How much longer", positiveDuration) },
  examples: ["extend web1 --by 3d"],
  async run(services, call, { deployment, by }) {
    const found = await findExactly(services, call, DEPLOYMENTS, deployment);
    if (!call.dryRun) return lengthen(services, call, found, () => by);
    const endsAt = Math.max(requireLease(found.item).endsAt, services.now()) + by;
    return dryRunNote(md`The lease of *${found.item.name}* would end ${time(endsAt)}.`);
  },
});

export const extendButton: ButtonHandler = {
  button: EXTEND,
  role: "operator",
  changes: true,
  subject: deploymentSubject,
  async run(services, call, key) {
    return lengthen(services, call, await clickedDeployment(services, key), ({ stage, term }) => {
      if (stage !== "running") return term;
      throw new Refusal(
        "too-late",
        "That lease has been extended already. `/asm extend` can add more.",
      );
    });
  },
};

async function lengthen(
  services: Services,
  call: Call,
  { appliance, item }: Found<Tracked>,
  amount: (lease: Lease) => number,
): Promise<Message> {
  const { user } = call;
  const { answer } = await call.once(async (tx) => {
    const deployment = (await tx.deployments.get(item.key)) ?? item;
    const lease = requireLease(deployment);
    const by = amount(lease);
    const endsAt = Math.max(lease.endsAt, services.now()) + by;
    await tx.deployments.save({ ...deployment, lease: { endsAt, term: by, stage: "running" } });

    const where = { appliance: appliance.name, target: item.name, channel: call.origin.channel };
    const detail = `By ${formatDuration(by)}, to ${new Date(endsAt).toISOString()}`;
    await tx.audit.add({ ...where, actor: user, action: "extend", outcome: "succeeded", detail });
    const news = md`the lease of *${item.name}* by ${formatDuration(by)}. It now ends ${time(endsAt)}.`;
    const card = await showDeployment(tx, item, appliance.channels.deployments);
    await tx.outbox.reply(card, calling([], message(md`⏱️ ${mention(user)} extended ${news}`)));
    await callOffTeardown(services, tx, item, user);
    return { answer: message(join([md`⏱️ You extended ${news}`, await stillAsked(tx, item)], " ")) };
  });
  return answer;
}

async function callOffTeardown(
  services: Services,
  tx: Queries,
  { appliance, id }: Tracked,
  actor: string,
): Promise<void> {
  for (const operation of await leaseTeardowns(tx, appliance, id)) {
    if (operation.endedAt !== undefined) continue;
    if (!isWaiting(operation.state)) {
      throw new Refusal(
        "too-late",
        "Its teardown was approved and has been sent, so it is too late to extend.",
      );
    }
    await withdraw(services, tx, operation, { actor, detail: "The lease was extended." });
  }
}

/** A teardown that someone asked for of their own accord does not hang on the lease. */
async function stillAsked(tx: Queries, { appliance, id }: Tracked): Promise<Mrkdwn | undefined> {
  const open = await tx.operations.open(appliance);
  const teardown = open.find((each) => each.deploymentId === id && each.kind === "teardown");
  return teardown && md`⚠️ The teardown that ${mention(teardown.requester)} asked for still stands.`;
}

function requireLease({ name, lease }: Tracked): Lease {
  if (lease) return lease;
  throw new Refusal(
    "invalid",
    `${name} has no lease, so it never ends by itself. A lease starts with \`deploy --ttl\`.`,
  );
}
