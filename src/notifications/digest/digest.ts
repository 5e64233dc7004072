import { isDeepStrictEqual } from "node:util";
import type { DigestConfig } from "../../config/alerts.ts";
import type { Appliance } from "../../config/appliances.ts";
import type { Needs } from "../../operations/services.ts";
import { context, header, lines, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { md, time } from "../../slack/mrkdwn.ts";
import { FOR_GOOD } from "../../store/notes.ts";
import { MINUTE } from "../../text/duration.ts";
import { groupBy } from "../../text/group-by.ts";
import { Schedule } from "../../text/schedule.ts";
import { advance, ledgerSchema } from "./due.ts";
import { gatherTopics, staleness, type Topic } from "./topics.ts";

const ROWS_SHOWN = 5;
const NOTE = "digest";
const LATE_AFTER = 5 * MINUTE;

/** Gives what posts the digest if one is owed. However many were missed, one makes up for them. */
export function digestPoster(
  services: Needs<"access" | "appliances" | "now" | "store">,
  config: DigestConfig,
): () => Promise<void> {
  const { store, now } = services;
  const schedule = new Schedule(config.cron);
  return async () => {
    const ledger = await store.notes.get(NOTE, ledgerSchema);
    const step = advance(ledger, config, schedule, now());
    if (!step) return;
    const posts = step.dueAt === undefined ? [] : await drawDigests(services, config, step.dueAt);
    await store.transaction(async (tx) => {
      // Another replica may have taken over while these were drawn.
      if (!isDeepStrictEqual(await tx.notes.get(NOTE, ledgerSchema), ledger)) return;
      await tx.notes.put(NOTE, step.ledger, FOR_GOOD);
      for (const [channel, digest] of posts) await tx.outbox.post(channel, digest);
    });
  };
}

/** One for each channel, of the appliances that report there. */
function drawDigests(
  services: Needs<"access" | "appliances" | "now" | "store">,
  { channel }: DigestConfig,
  dueAt: number,
): Promise<[string, Message][]> {
  const byChannel = groupBy(services.appliances, ({ channels }) => channel ?? channels.alerts);
  return Promise.all(
    [...byChannel].map(async ([where, some]) => [where, await drawDigest(services, some, dueAt)]),
  );
}

async function drawDigest(
  services: Needs<"access" | "appliances" | "now" | "store">,
  appliances: Appliance[],
  dueAt: number,
): Promise<Message> {
  const topics = (await gatherTopics(services, appliances)).filter(({ rows }) => rows.length > 0);
  const gaps = await staleness(services, appliances);
  const counts = topics.map(({ title, rows }) => `${title}: ${rows.length}`).join(", ");
  const calm =
    gaps.length > 0 ? "Nothing that I know of needs attention." : "Nothing needs attention.";
  return message(`ASM digest. ${counts || calm}`, [
    header("ASM digest"),
    services.now() - dueAt > LATE_AFTER &&
      context(md`This was due ${time(dueAt)}. It shows how things stand now.`),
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
