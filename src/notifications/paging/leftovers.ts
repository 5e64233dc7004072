import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Needs } from "../../operations/services.ts";
import { message } from "../../slack/message.ts";
import { code, md } from "../../slack/mrkdwn.ts";
import { FOR_GOOD } from "../../store/notes.ts";
import { adminReaders } from "../admin-readers.ts";
import { follow } from "./follow.ts";
import type { Pager } from "./pager.ts";

// What a change of the config leaves behind.

const NOTE = "pagers";

type Parts = Needs<"access" | "config" | "now" | "store">;

export async function tendLeftovers(services: Parts, pagers: readonly Pager[]): Promise<void> {
  const { store } = services;
  const names = pagers.map(({ name }) => name);
  await store.transaction(async (tx) => {
    // These closed while their pager was out of the config.
    for (const incident of await tx.incidents.closedWithPages()) {
      if (names.some((name) => incident.page?.pagers[name]))
        await tx.incidents.save(await follow(services, pagers, tx, incident));
    }
  });
  await reportDeparted(services, pagers);
}

/** No key or secret is stored, so what was sent with an old one is out of reach. */
async function reportDeparted(services: Parts, pagers: readonly Pager[]): Promise<void> {
  const { store } = services;
  const accounts = Object.fromEntries(pagers.map(({ name, account }) => [name, account]));
  const known = (await store.notes.get(NOTE, z.record(z.string(), z.string()))) ?? {};
  if (isDeepStrictEqual(known, accounts)) return;
  // Alertmanager has no account, and ends by itself what is not renewed.
  const departed = Object.keys(known).filter(
    (name) => known[name] && known[name] !== accounts[name],
  );
  const readers = departed.length > 0 ? await adminReaders(services) : [];
  await store.transaction(async (tx) => {
    await tx.notes.put(NOTE, accounts, FOR_GOOD);
    for (const name of departed) {
      const change = name in accounts ? "now leads somewhere else" : "has left the config";
      const news = md`⚠️ ${code(name)} ${change}. If a page is still open at the old place, resolve it there.`;
      for (const reader of readers) await tx.outbox.post(reader, message(news));
    }
  });
}
