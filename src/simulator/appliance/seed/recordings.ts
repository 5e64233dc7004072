import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { type Doc, isDoc, items, text } from "../document.ts";
import { nextId, type State } from "../state.ts";

/**
 * Serves a folder of recorded replies in place of the default lab. Any file may be absent, and
 * one of any other name may hold further deployments.
 */
export async function loadRecordings(state: State, folder: string): Promise<void> {
  const present = await readdir(folder);
  const unread = new Set(present.filter((name) => name.endsWith(".json")));
  const read = async (name: string): Promise<Doc[]> => {
    if (!present.includes(name)) return [];
    unread.delete(name);
    return items(JSON.parse(await readFile(join(folder, name), "utf8"))).filter(isDoc);
  };
  const load = async (table: Map<string, Doc>, name: string): Promise<Doc[]> => {
    const records = await read(name);
    for (const record of records) table.set(keyOf(state, record), record);
    return records;
  };

  for (const device of await read("devices.json")) {
    state.devices.set(text(device, "refId") || nextId(state), Object.freeze(device));
  }
  await load(state.firmwareRepositories, "firmware-repositories.json");
  const rows = [
    ...(await load(state.deployments, "deployments-brief.json")),
    ...(await load(state.templates, "templates-brief.json")),
    ...(await load(state.templates, "template-brief.json")),
  ];
  // A full record takes the place of the row with its id, and the row goes on standing for it.
  await load(state.deployments, "deployments-full.json");
  await load(state.templates, "template-for-deployment.json");
  for (const row of rows) {
    const table = "deploymentName" in row ? state.deployments : state.templates;
    const record = table.get(text(row, "id"));
    if (record && record !== row) state.recordedRows.set(record, Object.freeze(row));
  }
  for (const name of [...unread]) {
    for (const record of await read(name)) {
      if ("deploymentName" in record) state.deployments.set(keyOf(state, record), record);
    }
  }
}

/** A record without an id is served too. */
function keyOf(state: State, record: Doc): string {
  return text(record, "id") || nextId(state);
}
