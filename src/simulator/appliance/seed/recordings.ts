import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { putDevice } from "../devices/inventory.ts";
import { type Doc, isDoc, items, text } from "../document.ts";
import type { State } from "../state.ts";

/** Serves a folder of recorded replies in place of the default lab. Any file may be absent. */
export async function loadRecordings(state: State, folder: string): Promise<void> {
  const present = await readdir(folder);
  const read = async (name: string): Promise<Doc[]> => {
    if (!present.includes(name)) return [];
    return items(JSON.parse(await readFile(join(folder, name), "utf8"))).filter(isDoc);
  };
  const load = async (table: Map<string, Doc>, name: string): Promise<Doc[]> => {
    const records = await read(name);
    for (const record of records) table.set(text(record, "id"), record);
    return records;
  };

  for (const device of await read("devices.json")) putDevice(state, device);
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
}
