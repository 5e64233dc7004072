import { z } from "zod";
import type { Needs } from "../operations/services.ts";
import { message } from "../slack/message.ts";
import type { Mrkdwn } from "../slack/mrkdwn.ts";
import type { Queries } from "../store/store.ts";
import { DAY } from "../text/duration.ts";
import { adminReaders } from "./admin-readers.ts";

/** Tells the admins that a trouble has begun or ended, unless any replica has said so already. */
export async function tellAdminsOfChange(
  services: Needs<"access" | "config" | "store">,
  trouble: string,
  isPresent: boolean,
  news: Mrkdwn,
  rememberFor = 7 * DAY,
): Promise<void> {
  const { store } = services;
  const told = `trouble:${trouble}`;
  const isNews = async ({ notes }: Queries): Promise<boolean> =>
    ((await notes.get(told, z.literal(true))) ?? false) !== isPresent;
  if (!(await isNews(store))) return;
  const readers = await adminReaders(services);
  await store.transaction(async (tx) => {
    if (!(await isNews(tx))) return;
    await (isPresent ? tx.notes.put(told, true, rememberFor) : tx.notes.remove(told));
    for (const reader of readers) await tx.outbox.post(reader, message(news));
  });
}
