import { describe, expect, it } from "vitest";
import { ENGINES } from "../support/database.ts";
import { emptyDatabase } from "./stores.ts";

const device = { id: "1", type: "x", state: "ready", managed: true, history: [] };
const deployment = { key: "k", appliance: "lab", id: "1", status: "complete", rawStatus: "" };
const progress = { run: { kind: "run", isOpen: false }, log: { seen: 0, unposted: [], tail: [] } };

const TABLES = {
  devices: {
    read: async ({ devices }, appliance = "lab") => (await devices.fleet(appliance)).all,
    write: ({ devices }, name) =>
      devices.apply("lab", {
        changed: [{ ...device, name, health: "green", compliance: "na" }],
        removed: [],
      }),
  },
  deployments: {
    read: ({ deployments }, appliance = "lab") => deployments.list(appliance),
    write: ({ deployments }, name) =>
      deployments.save({ ...deployment, ...progress, name, parts: [], deviceIds: [] }),
  },
};
const CASES = ENGINES.flatMap((engine) => Object.keys(TABLES).map((table) => [table, engine]));

describe.each(CASES)("the decoded %s on %s", (table, engine) => {
  const { read, write } = TABLES[table];
  const holdingOld = async () => {
    const database = await emptyDatabase(engine);
    const store = await database.open();
    await store.transaction((tx) => write(tx, "old"));
    return { database, store, before: await read(store) };
  };

  it("are kept while nothing changes, for their own appliance alone", async () => {
    const { store, before } = await holdingOld();
    expect(await read(store)).toBe(before);
    expect(await read(store, "other")).toEqual([]);
  });

  it("forget a change that was rolled back", async () => {
    const { store } = await holdingOld();
    const failing = store.transaction(async (tx) => {
      await write(tx, "never");
      throw new Error(`Saw ${(await read(tx))[0].name}`);
    });
    await expect(failing).rejects.toThrow("Saw never");
    expect(await read(store)).toMatchObject([{ name: "old" }]);
  });

  it("follow a change, whichever replica made it", async () => {
    const { database, store } = await holdingOld();
    const writer = engine === "postgres" ? await database.open() : store;
    await writer.transaction((tx) => write(tx, "new"));
    expect(await read(store)).toMatchObject([{ name: "new" }]);
  });
});
