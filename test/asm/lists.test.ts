import { describe, expect, it } from "vitest";
import { readPages } from "../../src/asm/lists/paging.ts";
import { mapRecords } from "../../src/asm/lists/records.ts";
import { Sieve } from "../../src/asm/lists/sieve.ts";
import { failureOf, json, scripted, xml } from "./loopback.ts";

const fleetOf = (size) => Array.from({ length: size }, (_, index) => ({ refId: `d${index}` }));

async function list(size, { cap = size, total, overlap = 0, noOffset, maxLimit = 1e6 }) {
  const fleet = fleetOf(size);
  const { client, calls } = await scripted(({ query }) => {
    const limit = Number(query.get("limit"));
    if (limit > maxLimit) return { status: 400 };
    const from = noOffset ? 0 : Math.max(0, Number(query.get("offset")) - overlap);
    const headers = total ? { "x-dell-collection-total-count": size } : {};
    return json(fleet.slice(from, from + Math.min(limit, cap)), 200, headers);
  });
  const { items, complete } = await client.devices.list();
  return { ids: items.map(({ id }) => id), complete, requests: calls.length };
}

describe("a list of 130", () => {
  it.each([
    ["states its total", { total: true }, 1],
    ["states no total", {}, 2],
    ["caps its pages", { cap: 50, total: true }, 3],
    ["caps its pages in silence", { cap: 20 }, 7],
    ["caps its pages at half the list", { cap: 65 }, 3],
    ["repeats rows", { cap: 50, overlap: 10, total: true }, 3],
    ["repeats rows and states no total", { cap: 50, overlap: 10 }, 4],
    ["refuses large limits", { maxLimit: 100, total: true }, 5],
  ])("is whole when the appliance %s", async (_name, faults, requests) => {
    const ids = fleetOf(130).map(({ refId }) => refId);
    expect(await list(130, faults)).toEqual({ ids, complete: true, requests });
  });

  it.each([true, false])("is incomplete when offsets are ignored (total: %s)", async (total) => {
    const { ids, complete, requests } = await list(130, { cap: 50, noOffset: true, total });
    expect([ids.length, complete, requests]).toEqual([50, false, 2]);
  });
});

describe("a list", () => {
  it("is whole when it is short, even if offsets are ignored", async () => {
    expect(await list(3, { noOffset: true })).toMatchObject({ complete: true });
  });

  it("is incomplete when a removal between pages hides a row", async () => {
    const fleet = fleetOf(80);
    const { client } = await scripted(({ query }, count) => {
      if (count === 2) fleet.shift();
      const from = Number(query.get("offset"));
      const headers = { "x-dell-collection-total-count": fleet.length };
      return json(fleet.slice(from, from + 50), 200, headers);
    });
    expect((await client.devices.list()).complete).toBe(false);
  });

  it("skips a malformed row once, names it, and is then incomplete", async () => {
    const rows = [{ refId: "good" }, { refId: "odd", health: { secret: "x" } }, { model: "R630" }];
    const { client } = await scripted(() => json(rows));
    expect(await client.devices.list()).toMatchObject({
      items: [{ id: "good" }, { id: "odd", health: "unknown" }],
      complete: false,
      onlySkipped: true,
      skipped: [
        { id: undefined, reason: "The row has no usable refId.", known: { model: "R630" } },
      ],
    });
  });

  it.each([json([]), json(""), xml("<ManagedDevices/>"), xml("<a>\n</a>")])(
    "is empty when the body is $body",
    async (reply) => {
      const { client } = await scripted(() => reply);
      expect(await client.devices.list()).toEqual({ items: [], complete: true, skipped: [] });
    },
  );

  it.each([
    ["is cut off after its head", "content-type: application/json\r\nconnection: close"],
    ["is a blank web page", "content-type: text/html\r\ncontent-length: 0"],
  ])("is incomplete, not empty, when the reply %s", async (_name, head) => {
    const { client } = await scripted(
      ({ response }) => void response.socket.end(`HTTP/1.1 200 OK\r\n${head}\r\n\r\n`),
    );
    for (const resource of [client.devices, client.credentials])
      expect(await resource.list()).toEqual({ items: [], complete: false, skipped: [] });
  });

  it.each([
    json({}),
    json({ messages: [] }),
    json("null"),
    json({ id: "d1", serviceTemplate: { id: "t1" } }),
    xml("<error>busy</error>"),
    xml("<AsmDetailedMessageList/>"),
    xml('<error code="503"/>'),
  ])("is not taken for empty when the body is $body", async (reply) => {
    const { client } = await scripted(() => reply);
    expect(await failureOf(client.devices.list())).toMatchObject({ kind: "bad-reply" });
  });

  it("is read from the envelope that PowerFlex can put templates in", async () => {
    const { client } = await scripted(() => json({ serviceTemplate: [{ id: "t1" }] }));
    expect(await client.templates.list()).toMatchObject({ items: [{ id: "t1" }], complete: true });
  });

  it.each([
    [{ deviceGroup: [{ groupSeqId: 1 }], count: 1, links: { self: "x" } }, [{ id: "1" }]],
    [{ totalRecords: "0", limit: 50 }, []],
  ])("takes nothing else in the envelope %j for a record", async (envelope, items) => {
    const { client } = await scripted(() => json(envelope));
    expect(await client.pools.list()).toMatchObject({ items, complete: true, skipped: [] });
  });

  it("loses to broken XML only the row that holds it", async () => {
    const rows = [
      "<id>d1</id><deploymentName>R&D &nbsp;&amp;</deploymentName>",
      "<id>d2</id><deploymentName>crm</deploymentName><status>a</state>",
      "<id>d3</id><deploymentName>web</deploymentName>",
    ];
    const body = `<Deployments>${rows.map((row) => `<D>${row}</D>`).join("")}</Deployments>`;
    const { client } = await scripted(() => xml(body));
    expect(await client.deployments.list()).toMatchObject({
      items: [{ name: "R&D &nbsp;&" }, { name: "web" }],
      skipped: [{ reason: "The row is not a record.", known: { name: "crm" } }],
      onlySkipped: true,
    });
  });

  it("leaves only a row's own unread field out of XML", () => {
    const row = "<d><big><big>1</big></big><bigger>2</bigger><big>3</big><in><big>4</big></in></d>";
    const payload = { contentType: "application/xml", bytes: Buffer.from(`<all>${row}</all>`) };
    expect(mapRecords(payload, (record) => record, "big")).toEqual([
      { bigger: "2", in: { big: "4" } },
    ]);
  });

  it("takes a 404 for no pools, but never for no deployments", async () => {
    const { client } = await scripted(() => ({ status: 404 }));
    expect(await client.pools.list()).toEqual({ items: [], complete: true, skipped: [] });
    expect(await failureOf(client.deployments.list())).toMatchObject({ kind: "not-found" });
  });
});

describe("a list of more than 100,000 rows is refused", () => {
  const REFUSAL = "has more than 100,000 rows";

  it.each([
    ["application/json", (rows) => `[${"0,".repeat(rows - 1)}0]`],
    ["application/xml", (rows) => `<all>${"<a/>".repeat(rows)}</all>`],
  ])("in one reply of %s", (contentType, bodyOf) => {
    const read = (rows) => mapRecords({ contentType, bytes: Buffer.from(bodyOf(rows)) }, () => 0);
    expect(read(100_000).length).toBe(100_000);
    expect(() => read(100_001).length).toThrow(REFUSAL);
  });

  it("as it arrives, where rows are sifted", () => {
    const sieve = new Sieve(new Map(), new Map());
    expect(() => sieve.add(Buffer.from(`[${"0,".repeat(100_000)}`))).toThrow(REFUSAL);
  });

  it("over pages that never end", async () => {
    const pageAt = async (offset) => ({
      rows: Array.from({ length: 50_000 }, (_, index) => ({ key: offset + index, item: 0 })),
    });
    await expect(readPages(pageAt).then(() => "read")).rejects.toThrow(REFUSAL);
  });
});
