import type { Appliance } from "../../appliances.ts";
import type { DigestConfig } from "../../config/alerts.ts";
import { groupBy } from "../../group-by.ts";
import type { Services } from "../../services.ts";
import { context, header, lines, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { md } from "../../slack/mrkdwn.ts";
import { gatherTopics, staleness, type Topic } from "./topics.ts";

const ROWS_SHOWN = 5;

/** Posts one digest to each channel, of the appliances that report there. */
export async function postDigest(services: Services, { channel }: DigestConfig): Promise<void> {
  const byChannel = groupBy(services.appliances, ({ channels }) => channel ?? channels.alerts);
  for (const [where, appliances] of byChannel)
    await services.store.outbox.post(where, await drawDigest(services, appliances));
}

async function drawDigest(services: Services, appliances: Appliance[]): Promise<Message> {
  const topics = (await gatherTopics(services, appliances)).filter(({ rows }) => rows.length > 0);
  const gaps = await staleness(services, appliances);
  const counts = topics.map(({ title, rows }) => `${title}: ${rows.length}`).join(", ");
  const calm =
    gaps.length > 0 ? "Nothing that I know of needs attention." : "Nothing needs attention.";
  return message(`ASM digest. ${counts || calm}`, [
    header("ASM digest"),
    ...gaps.map((gap) => context(md`⚠️ ${gap}`)),
    topics.length === 0 && section(calm),
    ...topics.map(topicBlocks),
  ]);
}

function topicBlocks({ title, rows, command }: Topic): Message["blocks"] {
  const more = rows.length - ROWS_SHOWN;
  return lines([
    md`*${title}: ${rows.length}*`,
    ...rows.slice(0, ROWS_SHOWN),
    more > 0 && `and ${more} more: \`/asm ${command}\``,
  ]);
}
