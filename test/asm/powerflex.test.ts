import { describe, expect, it } from "vitest";
import { MARKER_SECRET } from "../../src/simulator/appliance/index.ts";
import { fetchNamed, named, startLab } from "./lab.ts";
import { failureOf, json, scripted } from "./loopback.ts";

const login = () => json({ access_token: "bearer-token", apiKey: "key", apiSecret: "secret" });
const answering = (product, answer) => scripted(answer, { product, login, format: "json" });

describe("pools", () => {
  it("are listed without members on PowerFlex 4, and read by id with them", async () => {
    const { pools } = (await startLab("powerflex-4")).client;
    expect(await pools.list()).toMatchObject({
      complete: true,
      items: [{ id: "-1", deviceIds: [] }, { name: "Staging" }],
    });
    expect((await pools.get("-1")).model.deviceIds).not.toEqual([]);
  });

  it("end where ASM answers 404, even after a page of them", async () => {
    for (const rows of [[], [{ id: "1", name: "Staging" }]]) {
      const { client } = await answering("asm", ({ query }) =>
        rows[query.get("offset")] ? json(rows) : { status: 404 },
      );
      expect(await client.pools.list()).toMatchObject({ complete: true, items: rows });
    }
  });

  it.each([
    ["powerflex-3", "lists no pools at /ServerPool", (pools) => pools.list()],
    ["powerflex-4", "lists no pools at /nodepool", (pools) => pools.list()],
    ["powerflex-4", "takes no change to pools", (pools) => pools.create({ name: "new" })],
    ["powerflex-4", "takes no change to pools", (pools) => pools.delete("1")],
  ])("on %s a 404 means that it %s", async (product, words, call) => {
    const { client } = await answering(product, () => ({ status: 404 }));
    expect(await failureOf(call(client.pools))).toMatchObject({
      kind: "unsupported",
      delivered: "refused",
      message: expect.stringContaining(words),
    });
  });
});

it.each([
  ["powerflex-3", "templates", "not-found"],
  ["powerflex-4", "templates", "not-found"],
  ["powerflex-4", "pools", "not-found"],
  // Were these "not found", a blank reply could end a teardown.
  ["powerflex-4", "deployments", "bad-reply"],
  ["asm", "templates", "bad-reply"],
])("on %s an empty 200 from %s is %s", async (product, resource, kind) => {
  const { client } = await answering(product, () => ({ status: 200 }));
  expect((await failureOf(client[resource].get("7"))).kind).toBe(kind);
});

describe("a credential on PowerFlex 4", () => {
  it.each([undefined, "json", "xml"])("goes in XML with its defaults (%s)", async (format) => {
    const { appliance, client } = await startLab("powerflex-4", format);
    const { credentials } = client;
    const account = { username: "root", password: "007" };
    await credentials.create({ kind: "iom", name: "top", ...account, snmpCommunity: "ours" });
    await credentials.update(await fetchNamed(credentials, "top"), { name: "spine" });
    await credentials.update(await fetchNamed(credentials, "lab-server"), { username: "admin" });
    const ours = { ...account, protocol: "SSH", snmpCommunityString: "ours" };
    expect(appliance.writes().map(({ body }) => body)).toMatchObject([
      { iomCredential: { label: "top", ...ours } },
      { iomCredential: { label: "spine", ...ours } },
      { serverCredential: { password: MARKER_SECRET, snmpCommunityString: "public" } },
    ]);
    expect((await named(credentials, "lab-server")).username).toBe("admin");
  });

  it("goes back without the secrets that came masked or empty", async () => {
    const secrets = { password: "", snmpCommunityString: "****", sshPrivateKey: null };
    const credential = { type: "serverCredential", id: "c1", label: "old", ...secrets };
    const { client, calls } = await answering("powerflex-4", () => json({ credential }));
    await client.credentials.update(await client.credentials.get("c1"), { name: "new" });
    expect(calls[1].body).toContain(
      "<serverCredential><id>c1</id><label>new</label><protocol>SSH</protocol></serverCredential>",
    );
  });

  it("is not edited when its kind is unknown", async () => {
    const credential = { type: "futureCredential", id: "c1", label: "odd" };
    const { client, calls } = await answering("powerflex-4", () => json({ credential }));
    const edit = client.credentials.update(await client.credentials.get("c1"), { name: "new" });
    expect(await failureOf(edit)).toMatchObject({ kind: "unsupported", delivered: "no" });
    expect(calls).toHaveLength(1);
  });
});
