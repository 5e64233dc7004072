import { onTestFinished } from "vitest";
import { openStore } from "../../src/store/open.ts";
import { createLog } from "../../src/telemetry/log.ts";
import { createDatabase } from "../support/database.ts";
import { folderWith } from "../support/program.ts";

export const log = createLog("silent", []);

/** A database with no tables yet. Each `open` is one more process on it. */
export async function emptyDatabase(engine) {
  const folder = folderWith();
  const database = await createDatabase(engine, folder.path);
  const stores = [];
  onTestFinished(async () => {
    await Promise.allSettled(stores.map((store) => store.close()));
    await database.remove();
    folder.remove();
  });
  return {
    ...database,
    async open() {
      const store = await openStore({ url: database.url, now: Date.now, log });
      stores.push(store);
      return store;
    },
  };
}
