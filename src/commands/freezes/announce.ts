import type { Call } from "../../chat/declare/call.ts";
import type { Appliance } from "../../config/appliances.ts";
import type { Needs } from "../../operations/services.ts";
import { calling, message } from "../../slack/message.ts";
import type { Mrkdwn } from "../../slack/mrkdwn.ts";
import type { Queries } from "../../store/store.ts";

export interface FreezeNews {
  action: "freeze" | "unfreeze";
  appliances: readonly Appliance[];
  detail: string;
  text: Mrkdwn;
}

/** Audits it, and says it once in every channel where changes are followed. */
export async function announceFreeze(
  { config }: Needs<"config">,
  tx: Queries,
  { user: actor, origin: { channel } }: Call,
  { action, appliances, detail, text }: FreezeNews,
): Promise<void> {
  for (const { name } of appliances) {
    const where = { appliance: name, target: name, channel };
    await tx.audit.add({ ...where, actor, action, outcome: "succeeded", detail });
  }
  const channels = [
    ...appliances.map(({ channels }) => channels.deployments),
    ...Object.values(config.teams).flatMap((team) => team.channel ?? []),
  ];
  for (const each of new Set(channels)) await tx.outbox.post(each, calling([], message(text)));
}

/** `lab is`, `lab and flex are`. */
export function theyAre(appliances: readonly Appliance[]): string {
  const names = new Intl.ListFormat("en").format(appliances.map(({ name }) => name));
  return `${names} ${appliances.length > 1 ? "are" : "is"}`;
}
