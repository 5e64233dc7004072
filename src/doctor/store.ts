import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Config } from "../config/schema.ts";
import { inspectStore } from "../store/open.ts";
import { describeOrphan } from "../store/orphans.ts";
import { createLog } from "../telemetry/log.ts";
import { SetupError } from "../text/refusal.ts";
import { type Finding, failed, ok, warning } from "./finding.ts";

export async function checkStore(url: string, config: Config | undefined): Promise<Finding[]> {
  if (url === ":memory:") {
    const advice = "Set DATABASE_URL to a file's path.";
    return [warning("The store is in memory, so a restart loses requests and alerts.", advice)];
  }
  const file = url.includes("://") ? undefined : resolve(url);
  const obstacle = file && obstacleTo(file);
  if (obstacle) {
    const advice = "Mend that, or set DATABASE_URL to a file that the bot may write.";
    return [failed(`The store cannot be kept at ${file}: ${obstacle}.`, advice)];
  }
  const place = file ? `at ${file}` : "in PostgreSQL";
  try {
    const store = await inspectStore({ url, now: Date.now, log: createLog("silent", []) });
    if (!store)
      return [ok(`There is no store ${place} yet. The bot makes one at its first start.`)];
    try {
      const orphans = config ? await store.orphans(config.appliances) : [];
      return [
        ok(`The store ${place} opens, and this release knows its format.`),
        ...orphans.map((orphan) => warning(...describeOrphan(orphan))),
      ];
    } finally {
      await store.close();
    }
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    return [failed(error.message)];
  }
}

/** SQLite writes its journal beside the file, and the bot makes any folder that is missing. */
function obstacleTo(file: string): string | undefined {
  let folder = dirname(file);
  while (!existsSync(folder)) folder = dirname(folder);
  if (!statSync(folder).isDirectory()) return `${folder} is not a folder`;
  if (existsSync(file) && statSync(file).isDirectory()) return "it is a folder";
  const locked = [folder, file].filter(existsSync).find((path) => !isWritable(path));
  return locked && `this user may not write to ${locked}`;
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
