import type { Appliance } from "../config/appliances.ts";
import type { Needs } from "../operations/services.ts";
import { calling } from "../slack/message.ts";
import { deploymentCardKey } from "../store/deployment-record.ts";
import type { Incident } from "../store/incident-record.ts";
import type { Queries } from "../store/store.ts";
import { deploymentLine, isAlert, replyFor } from "./cards/replies.ts";
import { DEPLOYMENTS_SHOWN } from "./rules/affected.ts";
import type { Step } from "./rules/terms.ts";

export function incidentCardKey(id: string): string {
  return `incident:${id}`;
}

/** Queues the card of an incident that has changed, and the messages of its effects. */
export async function announce(
  { config, log }: Needs<"config" | "log">,
  tx: Queries,
  { channels }: Appliance,
  { incident, effects }: Step,
): Promise<void> {
  const key = incidentCardKey(incident.id);
  const priority = effects.some(isAlert) ? "urgent" : "normal";
  await tx.outbox.show({ key, channel: channels.alerts }, { priority });

  for (const effect of effects) {
    log.debug({ incident: incident.id, reason: effect.reason }, "An alert rule applied");
    if (effect.reason === "deployment-affected") {
      const thread = deploymentCardKey(effect.deployment.key);
      if (!(await tx.cards.get(thread)) && !wakesThreads(incident)) continue;
      await tx.outbox.show({ key: thread, channel: channels.deployments });
      const link = { card: key, label: "Open the incident" };
      await tx.outbox.reply(thread, deploymentLine(effect), { link });
    } else if (effect.reason !== "opened") {
      const loud = { priority: "urgent", broadcast: true } as const;
      const reply = replyFor(config, incident, effect);
      if (isAlert(effect)) await tx.outbox.reply(key, reply, loud);
      else await tx.outbox.reply(key, calling([], reply));
    }
  }
}

/** Old news, or a storm across many deployments, must not fill their channel with cards. */
function wakesThreads({ kind, deployments }: Incident): boolean {
  return kind !== "summary" && deployments.length <= DEPLOYMENTS_SHOWN;
}
