import { SYSTEM } from "../../access/role.ts";
import { AsmError } from "../../asm/index.ts";
import type { Appliance } from "../../config/appliances.ts";
import { EXTEND, tearDownButton } from "../../deployments/buttons.ts";
import { showDeployment } from "../../deployments/card.ts";
import { clockOf } from "../../deployments/labels.ts";
import { canTearDown, renewalOf } from "../../deployments/lease.ts";
import { kindNamed } from "../../operations/kind.ts";
import { Blocked } from "../../operations/rules/breach.ts";
import { freezesOn } from "../../operations/rules/index.ts";
import type { Needs, Services } from "../../operations/services.ts";
import { prepare, request } from "../../operations/way.ts";
import { actions, button, context, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { join, type Mrkdwn, md, mentions, time } from "../../slack/mrkdwn.ts";
import type { Lease, Tracked } from "../../store/deployment-record.ts";
import { deploymentCardKey } from "../../store/deployment-record.ts";
import type { Queries } from "../../store/store.ts";
import { formatDuration } from "../../text/duration.ts";
import { Refusal } from "../../text/refusal.ts";

type Leased = Tracked & { lease: Lease };

/** The stage that a lease should be in. A short one is reminded of halfway through. */
function stageAt({ endsAt, term }: Lease, now: number, remindBefore: number): Lease["stage"] {
  if (now >= endsAt) return "ended";
  return now >= endsAt - Math.min(remindBefore, term / 2) ? "reminded" : "running";
}

/** Reminds owners, raises a teardown request at the end, and keeps "time left" current. */
export async function tendLeases(
  services: Services,
  appliance: Appliance,
  onStep: () => void,
): Promise<void> {
  const { store, config, now } = services;
  for (const deployment of (await store.deployments.list(appliance.name)).filter(isLeased)) {
    onStep();
    const stage = stageAt(deployment.lease, now(), config.leases.remindBefore);
    const isNext = stage !== deployment.lease.stage && stage !== "running";
    if (isNext && stage === "ended") await end(services, appliance, deployment);
    else if (isNext) await remind(services, appliance, deployment);
    else if (deployment.clock !== clockOf(deployment, now())) {
      await update(services, deployment, deployment.lease.stage, async () => {});
    }
  }
}

function isLeased(deployment: Tracked): deployment is Leased {
  return deployment.lease !== undefined;
}

async function remind(
  services: Needs<"config" | "now" | "store">,
  appliance: Appliance,
  deployment: Leased,
): Promise<void> {
  const { name, lease } = deployment;
  const isRemovable = canTearDown(services.config, appliance, name);
  const then = isRemovable
    ? "Then I will request its teardown."
    : "It cannot be torn down from Slack.";
  const news = md`The lease of *${name}* ends ${time(lease.endsAt)}. ${then}`;
  await update(services, deployment, "reminded", async (tx) => {
    const card = await showDeployment(tx, deployment, appliance.channels.deployments);
    await tx.outbox.reply(card, leaseNotice(services, deployment, news, isRemovable));
  });
}

/** The bot only asks, like anyone else. What may pass by itself is tried again at the next sweep. */
async function end(services: Services, appliance: Appliance, deployment: Leased): Promise<void> {
  const { id, name } = deployment;
  const tell = async (tx: Queries, news: Mrkdwn): Promise<void> => {
    const card = await showDeployment(tx, deployment, appliance.channels.deployments);
    await tx.outbox.reply(
      card,
      leaseNotice(services, deployment, md`The lease of *${name}* has ended, ${news}`, false),
    );
  };
  const postpone = async (news: Mrkdwn): Promise<void> => {
    if (deployment.lease.stage === "overdue") return;
    await update(services, deployment, "overdue", (tx) => tell(tx, news));
  };
  const teardown = { kind: "teardown", appliance: appliance.name };
  if ((await freezesOn(services, services.store, teardown)).length > 0) {
    return postpone(md`but the appliance is frozen. I will request its teardown after the freeze.`);
  }
  try {
    const change = { kind: kindNamed(services, "teardown"), appliance, input: { id, keep: [] } };
    const ask = { requester: SYSTEM, reason: "Its lease has ended" };
    const planned = await prepare(services, change, ask);
    await request(services, planned, async (store) => {
      const stored = await update(services, deployment, "ended", async (tx) => {
        await tell(tx, md`so I am requesting its teardown. Extending it withdraws the request.`);
        return store(tx);
      });
      return stored ?? planned.operation;
    });
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof AsmError)) throw error;
    if (error instanceof AsmError || error instanceof Blocked || error.code === "unavailable")
      return;
    if (error.code === "busy") {
      return postpone(md`but it is busy. I will request its teardown when it is free.`);
    }
    await update(services, deployment, "ended", async (tx) => {
      const where = { appliance: appliance.name, target: name };
      await tx.audit.add({
        ...where,
        actor: SYSTEM,
        action: "teardown",
        outcome: `refused (${error.code})`,
      });
      await tell(tx, md`but I cannot request its teardown. ${error.message}`);
    });
  }
}

/** Does nothing if the lease was extended, or the deployment went, since it was read. */
async function update<T>(
  { store, now }: Needs<"now" | "store">,
  { key, lease }: Leased,
  stage: Lease["stage"],
  alongside: (tx: Queries) => Promise<T>,
): Promise<T | undefined> {
  return store.transaction(async (tx) => {
    const current = await tx.deployments.get(key);
    const isSame = current?.lease?.endsAt === lease.endsAt && current.lease.stage === lease.stage;
    if (!isSame || current.goneAt !== undefined) return undefined;
    await tx.deployments.save({
      ...current,
      lease: { ...lease, stage },
      clock: clockOf(current, now()),
    });
    await tx.outbox.redraw(deploymentCardKey(key), { priority: "progress" });
    return alongside(tx);
  });
}

export function leaseNotice(
  { config, now }: Needs<"config" | "now">,
  deployment: Leased,
  news: Mrkdwn,
  isRemovable: boolean,
): Message {
  const { key, owner, lease } = deployment;
  const text = join(["⏱️", mentions([owner]), news], " ");
  return message(text, [
    section(text),
    actions([button(EXTEND, key), isRemovable && tearDownButton(deployment)]),
    context(`Extend adds ${formatDuration(renewalOf(config, lease, now()))}.`),
  ]);
}
