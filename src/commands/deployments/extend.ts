import { reasonText } from "../../chat/changes/define-change.ts";
import { freeText, phrase } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { findExactly } from "../../chat/lists/find.ts";
import type { Found } from "../../chat/lists/noun.ts";
import type { Appliance } from "../../config/appliances.ts";
import type { Config } from "../../config/schema.ts";
import { EXTEND } from "../../deployments/buttons.ts";
import { showDeployment } from "../../deployments/card.ts";
import { leaseTeardowns } from "../../deployments/lease.ts";
import { withdraw } from "../../operations/approve.ts";
import { dryRunNote } from "../../operations/cards/answers.ts";
import { protectionOf } from "../../operations/policy.ts";
import type { Services } from "../../operations/services.ts";
import { isWaiting } from "../../operations/states.ts";
import { calling, type Message, message } from "../../slack/message.ts";
import { join, type Mrkdwn, md, mention, mentions, time } from "../../slack/mrkdwn.ts";
import type { Lease, Tracked } from "../../store/deployment-record.ts";
import type { Queries } from "../../store/store.ts";
import { asWritten } from "../../text/command-name.ts";
import { formatDuration, positiveDuration } from "../../text/duration.ts";
import { Refusal } from "../../text/refusal.ts";
import { clickedDeployment, DEPLOYMENT, DEPLOYMENTS, deploymentSubject } from "./noun.ts";

export const extend = defineCommand({
  name: "extend",
  group: "Deployments",
  summary: "Lengthens a deployment's lease, or starts one",
  role: "operator",
  changes: true,
  args: {
    deployment: DEPLOYMENT,
    by: phrase("3d", "How much longer", positiveDuration),
    reason: freeText("Why, for its thread and the audit trail", reasonText.optional()),
  },
  examples: ["extend web1 --by 3d"],
  async run(services, call, { deployment, by, reason }) {
    const found = await findExactly(services, call, DEPLOYMENTS, deployment);
    if (!call.dryRun) return lengthen(services, call, found, () => by, reason);
    const { name, lease } = found.item;
    const end = time(leaseAfter(lease, by, services.now()).endsAt);
    if (lease) return dryRunNote(md`The lease of *${name}* would end ${end}.`);
    return dryRunNote(md`*${name}* has no lease, so this would start one that ends ${end}.`);
  },
});

export const extendButton: ButtonHandler = {
  button: EXTEND,
  role: "operator",
  changes: true,
  subject: deploymentSubject,
  async run(services, call, key) {
    return lengthen(services, call, await clickedDeployment(services, key), (lease) => {
      if (lease && lease.stage !== "running") return lease.term;
      throw new Refusal(
        "too-late",
        "That lease has been extended already. `/asm extend` can add more.",
      );
    });
  },
};

/** One that has ended, or was never there, runs from now. */
function leaseAfter(lease: Lease | undefined, by: number, now: number): Lease {
  return { endsAt: Math.max(lease?.endsAt ?? 0, now) + by, term: by, stage: "running" };
}

async function lengthen(
  services: Services,
  call: Call,
  { appliance, item }: Found<Tracked>,
  amount: (lease: Lease | undefined) => number,
  reason?: string,
): Promise<Message> {
  const { user } = call;
  const { answer } = await call.once(async (tx) => {
    const deployment = (await tx.deployments.get(item.key)) ?? item;
    const isFirst = !deployment.lease;
    const lease = leaseAfter(deployment.lease, amount(deployment.lease), services.now());
    await tx.deployments.save({ ...deployment, lease });

    const where = { appliance: appliance.name, target: item.name, channel: call.origin.channel };
    const [length, end] = [formatDuration(lease.term), new Date(lease.endsAt).toISOString()];
    const span = `${isFirst ? "A new lease of" : "By"} ${length}, to ${end}`;
    const detail = reason ? `${span}. Reason: ${reason}` : span;
    await tx.audit.add({ ...where, actor: user, action: "extend", outcome: "succeeded", detail });

    const news = isFirst
      ? md`gave *${item.name}* a lease of ${length}. It ends ${time(lease.endsAt)}. ${atLeaseEnd(services.config, appliance, item)}`
      : md`extended the lease of *${item.name}* by ${length}. It now ends ${time(lease.endsAt)}.`;
    // A first lease puts an end to what had none, which its owner must hear of.
    const told = isFirst && deployment.owner !== user ? [deployment.owner] : [];
    const why = reason && md`Reason: ${asWritten(reason)}`;
    const text = join([md`⏱️ ${mention(user)} ${news}`, why, mentions(told)], " ");
    const card = await showDeployment(tx, item, appliance.channels.deployments);
    await tx.outbox.reply(card, calling(told, message(text)));
    await callOffTeardown(services, tx, item, user);
    return { answer: message(join([md`⏱️ You ${news}`, await stillAsked(tx, item)], " ")) };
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

function atLeaseEnd(config: Config, { client }: Appliance, { name }: Tracked): string {
  return client.product.lacks("teardown") || protectionOf(config, name)
    ? "It cannot be torn down from Slack, so its end is only a reminder."
    : "Then I will request its teardown.";
}
