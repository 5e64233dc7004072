import { z } from "zod";
import type { Appliance } from "../../config/appliances.ts";
import { showDeployment } from "../../deployments/card.ts";
import { canTearDown, isOverdue } from "../../deployments/lease.ts";
import { waitingOn } from "../../operations/queue/line.ts";
import { serversIn } from "../../operations/rules/holdings.ts";
import { surveyLab } from "../../operations/rules/index.ts";
import type { Services } from "../../operations/services.ts";
import { md } from "../../slack/mrkdwn.ts";
import { DAY, formatDuration } from "../../text/duration.ts";
import { unlessRefused } from "../../text/refusal.ts";
import { count } from "../../text/words.ts";
import { leaseNotice } from "./leases.ts";

/** While an overdue deployment keeps anyone waiting, its owner hears of it once a day. */
export async function nudgeOverdue(services: Services, appliance: Appliance): Promise<void> {
  const { store, config, now } = services;
  const all = await store.operations.open();
  if (!all.some(({ state }) => state === "queued")) return;
  const open = all.filter((each) => each.appliance === appliance.name);
  const lab = await surveyLab(services).catch(unlessRefused);
  if (!lab) return;

  for (const deployment of await store.deployments.list(appliance.name)) {
    const { id, key, name, lease } = deployment;
    const servers = serversIn(deployment);
    // Until its teardown has been requested and that is over, its owner has news enough.
    const isForgotten = lease?.stage === "ended" && !open.some((each) => each.deploymentId === id);
    if (!isForgotten || !isOverdue(deployment, now()) || servers === 0) continue;
    const waiting = waitingOn(lab, deployment);
    if (!waiting.some(({ state }) => state === "queued")) continue;
    const note = `nudged:${key}:${lease.endsAt}`;
    if (await store.notes.get(note, z.boolean())) continue;
    const late = `is ${formatDuration(now() - lease.endsAt)} overdue`;
    const others = `${count(waiting.length, "deploy is", "deploys are")} waiting for servers`;
    const news = md`*${name}* ${late} and holds ${count(servers, "server")}, while ${others}. Tear it down, or extend it.`;
    const notice = leaseNotice(
      services,
      { ...deployment, lease },
      news,
      canTearDown(config, appliance, name),
    );
    await store.transaction(async (tx) => {
      await tx.notes.put(note, true, DAY);
      await tx.outbox.reply(
        await showDeployment(tx, deployment, appliance.channels.deployments),
        notice,
      );
    });
  }
}
