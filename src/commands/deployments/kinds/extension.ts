import { z } from "zod";
import type { Appliance } from "../../../config/appliances.ts";
import { applianceNamed } from "../../../config/appliances.ts";
import type { Config } from "../../../config/schema.ts";
import { showDeployment } from "../../../deployments/card.ts";
import { canTearDown, leaseTeardowns, standingTeardown } from "../../../deployments/lease.ts";
import { storedDeployment } from "../../../deployments/stored.ts";
import { withdraw } from "../../../operations/approve.ts";
import { localKind } from "../../../operations/local.ts";
import type { Services } from "../../../operations/services.ts";
import { isWaiting } from "../../../operations/states.ts";
import { calling, message } from "../../../slack/message.ts";
import { join, md, mention, mentions, time } from "../../../slack/mrkdwn.ts";
import type { Lease, Tracked } from "../../../store/deployment-record.ts";
import type { Queries } from "../../../store/store.ts";
import { asWritten } from "../../../text/command-name.ts";
import { formatDuration } from "../../../text/duration.ts";
import { formatTime } from "../../../text/format-time.ts";
import { digest } from "../../../text/ids.ts";
import { Refusal } from "../../../text/refusal.ts";

export const extension = localKind({
  name: "extend",
  input: z.object({ id: z.string(), by: z.number(), isForReminder: z.boolean().optional() }),
  async plan({ store, appliance, now }, { id, by }) {
    const { name, lease } = await storedDeployment(store, appliance.name, id);
    const { endsAt } = leaseAfter(lease, by, now);
    const end = formatTime(endsAt, "UTC");
    const effect = lease
      ? `The lease of ${name} would end ${end}.`
      : `${name} has no lease, so this would start one that ends ${end}.`;
    return {
      title: `Extend the lease of ${name} by ${formatDuration(by)}`,
      subject: name,
      sections: [{ title: "Lease", items: [effect] }],
      binding: lease?.endsAt ?? 0,
      locks: [`lease:${id}`],
      deploymentId: id,
      lease: endsAt - now,
    };
  },
  async commit(services, tx, operation, { id, by, isForReminder }) {
    const { requester: user, channel, reason, plan } = operation;
    const appliance = applianceNamed(services.appliances, operation.appliance);
    const item = await storedDeployment(tx, appliance.name, id);
    const hasMoved = digest(item.lease?.endsAt ?? 0) !== plan.fingerprint;
    if (hasMoved || (isForReminder && (item.lease?.stage ?? "running") === "running")) {
      const cause = "That lease has been extended already.";
      throw new Refusal("too-late", `${cause} \`/asm extend\` can add more.`);
    }
    await callOffTeardown(services, tx, item, user);
    const isFirst = !item.lease;
    const lease = leaseAfter(item.lease, by, services.now());
    await tx.deployments.save({ ...item, lease });

    const where = { appliance: appliance.name, target: item.name, channel };
    const [length, end] = [formatDuration(lease.term), new Date(lease.endsAt).toISOString()];
    const span = `${isFirst ? "A new lease of" : "By"} ${length}, to ${end}`;
    const detail = reason ? `${span}. Reason: ${reason}` : span;
    await tx.audit.add({ ...where, actor: user, action: "extend", outcome: "succeeded", detail });

    const news = isFirst
      ? md`gave *${item.name}* a lease of ${length}. It ends ${time(lease.endsAt)}. ${atLeaseEnd(services.config, appliance, item)}`
      : md`extended the lease of *${item.name}* by ${length}. It now ends ${time(lease.endsAt)}.`;
    // A first lease puts an end to what had none, which its owner must hear of.
    const told = isFirst && item.owner !== user ? [item.owner] : [];
    const why = reason && md`Reason: ${asWritten(reason)}`;
    const text = join([md`⏱️ ${mention(user)} ${news}`, why, mentions(told)], " ");
    const card = await showDeployment(tx, item, appliance.channels.deployments);
    await tx.outbox.reply(card, calling(told, message(text)));
    return message(join([md`⏱️ You ${news}`, await standingTeardown(tx, item)], " "));
  },
});

/** One that has ended, or was never there, runs from now. */
function leaseAfter(lease: Lease | undefined, by: number, now: number): Lease {
  return { endsAt: Math.max(lease?.endsAt ?? 0, now) + by, term: by, stage: "running" };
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

function atLeaseEnd(config: Config, appliance: Appliance, { name }: Tracked): string {
  return canTearDown(config, appliance, name)
    ? "Then I will request its teardown."
    : "It cannot be torn down from Slack, so its end is only a reminder.";
}
