import { once } from "node:events";
import { connect, createServer } from "node:net";
import { expect, it, onTestFinished } from "vitest";
import { asLeader } from "../../src/store/as-leader.ts";
import { openStore } from "../../src/store/open.ts";
import { emptyDatabase, log } from "./stores.ts";

const entry = { actor: "U1", action: "teardown", outcome: "requested" };
const leads = (store) => store.lead("poll").catch(() => false);

it("migrates once when replicas start together, and gives a duty to one of them", async () => {
  const database = await emptyDatabase("postgres");
  const stores = await Promise.all([1, 2, 3].map(database.open));
  const verdicts = await Promise.all(stores.map(leads));
  expect(verdicts.toSorted()).toEqual([false, false, true]);

  const [leader] = stores.splice(verdicts.indexOf(true), 1);
  expect(await leads(await (await emptyDatabase("postgres")).open())).toBe(true);
  await leader.close();
  await expect.poll(() => leads(stores[0])).toBe(true);
});

it("recovers from lost connections, and lets a deposed leader write nothing", async () => {
  const database = await emptyDatabase("postgres");
  const first = await database.open();
  expect(await leads(first)).toBe(true);
  const cut = first.transaction(async (tx) => {
    await tx.audit.add(entry);
    await database.disconnect();
  });
  await expect(cut).rejects.toThrow();
  expect(await leads(await database.open())).toBe(true);

  const stale = asLeader(first, "poll").transaction((tx) => tx.audit.add(entry));
  await expect(stale).rejects.toThrow("Another replica has taken over poll");
  await first.transaction((tx) => tx.audit.add(entry));
  expect(await first.audit.latest({}, 9)).toHaveLength(1);
});

it("never writes through a connection that went silent inside a transaction", async () => {
  const database = await emptyDatabase("postgres");
  const url = new URL(database.url);
  const { port, hostname } = url;
  const links = [];
  const relay = createServer((near) => {
    const far = connect(Number(port), hostname);
    for (const socket of [near, far]) socket.on("error", () => {});
    near.pipe(far).pipe(near);
    links.push(far);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  url.host = `127.0.0.1:${relay.address().port}`;
  url.searchParams.set("query_timeout", "1500");
  const store = await openStore({ url: url.href, now: Date.now, log });
  onTestFinished(() => store.close().then(() => relay.close()));

  const silenced = store.transaction(async (tx) => {
    for (const far of links) far.pause();
    await tx.audit.add({ ...entry, outcome: "never committed" });
  });
  await expect(silenced).rejects.toThrow("timeout");
  for (const far of links) far.resume();
  await store.audit.add(entry);
  expect(await database.query("select data::json->>'outcome' outcome from audit")).toEqual([
    { outcome: "requested" },
  ]);
});
