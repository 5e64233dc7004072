import { z } from "zod";
import type { Services } from "../operations/services.ts";
import { lines } from "../slack/blocks.ts";
import { message } from "../slack/message.ts";
import { FOR_GOOD } from "../store/notes.ts";
import { describeOrphan } from "../store/orphans.ts";
import { adminReaders } from "./admin-readers.ts";

const NOTE = "orphans";
const namesSchema = z.array(z.string());

/** Tells the admins, once, of each appliance that has left the config and left open records. */
export async function reportOrphans(services: Services): Promise<void> {
  const { store, config, log } = services;
  const orphans = await store.orphans(config.appliances);
  const names = orphans.map(({ name }) => name);
  if (String(names) === String((await store.notes.get(NOTE, namesSchema)) ?? [])) return;

  const readers = await adminReaders(services);
  await store.transaction(async (tx) => {
    const told = (await tx.notes.get(NOTE, namesSchema)) ?? [];
    await tx.notes.put(NOTE, names, FOR_GOOD);
    for (const orphan of orphans.filter(({ name }) => !told.includes(name))) {
      log.warn(orphan, "The store holds open records of an appliance that the config lacks");
      const [news, ...advice] = describeOrphan(orphan);
      const notice = message(`⚠️ ${news}`, lines([`⚠️ ${news}`, ...advice]));
      for (const reader of readers) await tx.outbox.post(reader, notice);
    }
  });
}
