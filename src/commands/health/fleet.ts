import type { Appliance } from "../../config/appliances.ts";
import { HEALTH_ICONS, healthWord } from "../../incidents/cards/labels.ts";
import type { Needs } from "../../operations/services.ts";
import { type Block, context, section } from "../../slack/blocks.ts";
import { join, md } from "../../slack/mrkdwn.ts";
import { formatDuration, SECOND } from "../../text/duration.ts";
import { groupBy } from "../../text/group-by.ts";
import { count } from "../../text/words.ts";
import { WORST_FIRST } from "../devices/selection.ts";

const JUST_NOW = 5 * SECOND;

/** One appliance's devices by health, with the age of what is known. */
export async function fleetBlocks(
  { store, now }: Needs<"now" | "store">,
  { name }: Appliance,
): Promise<Block[]> {
  const { readAt, problem } = (await store.sweeps.get(name, "devices")) ?? {};
  if (readAt === undefined) {
    const cause = problem ?? "The first look at it is under way.";
    return [section(md`⚠️ *${name}*: I have not read its devices yet. ${cause}`)];
  }
  const { all } = await store.devices.fleet(name);
  const byHealth = groupBy(all, ({ health }) => health);
  const counts = WORST_FIRST.map((health) => {
    const amount = byHealth.get(health)?.length;
    return amount !== undefined && `${HEALTH_ICONS[health]} ${amount} ${healthWord(health)}`;
  });
  const ageMs = now() - readAt;
  const age = `As of ${ageMs < JUST_NOW ? "just now" : `${formatDuration(ageMs)} ago`}`;
  return [
    section(md`*${name}*: ${count(all.length, "device")}\n${join(counts)}`),
    problem ? section(md`⚠️ *${age}.* ${problem}`) : context(age),
  ];
}
