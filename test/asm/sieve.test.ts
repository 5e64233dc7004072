import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Sieve } from "../../src/asm/lists/sieve.ts";
import { failureOf, json, scripted, xml } from "./loopback.ts";

const parse = (bytes) => JSON.parse(Buffer.from(bytes).toString());

function sift(text, known, chunkSize) {
  const seen = new Map();
  const sieve = new Sieve(known, seen);
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += chunkSize)
    sieve.add(bytes.subarray(at, at + chunkSize));
  const decoded = parse(sieve.bytes());
  return { decoded, rows: sieve.restore(decoded), seen };
}

function orRefusal(read) {
  try {
    return read();
  } catch {
    return "refused";
  }
}

describe("the sieve", () => {
  const tricky = fc.string({ unit: fc.constantFrom(...'"\\,[]{}é a') });
  const rows = fc.array(fc.record({ name: tricky, more: fc.array(tricky) }), { minLength: 1 });
  const chunkSize = fc.integer({ min: 1, max: 40 });

  it("leaves only new rows and the last to decode, however the bytes arrive", () => {
    const property = fc.property(rows, rows, chunkSize, (old, added, size) => {
      const { seen } = sift(JSON.stringify([...old, 0]), new Map(), size);
      const fresh = added.map((row) => ({ ...row, isNew: true }));
      const all = [...fresh, ...old.toReversed(), 0];
      expect(sift(JSON.stringify(all), seen, size)).toMatchObject({
        rows: all,
        decoded: [...fresh, 0],
      });
    });
    fc.assert(property, { seed: 1 });
  });

  it("makes of a damaged list exactly what JSON.parse does", () => {
    const pieces = ['{"a":1},', '"b",', "[2],", "[2]", "3", ",", "[", "]", "}", '"', "\\", " "];
    const { seen } = sift('[{"a":1},"b",[2],3]', new Map(), 99);
    const inside = fc.array(fc.constantFrom(...pieces), { maxLength: 6 });
    const property = fc.property(inside, chunkSize, (parts, size) => {
      const text = `[${parts.join("")}]`;
      expect(orRefusal(() => sift(text, seen, size).rows)).toEqual(orRefusal(() => parse(text)));
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

describe("a list that is read again", () => {
  const counted = (rows) => json(rows, 200, { "x-dell-collection-total-count": rows.length });
  const [a, b, c] = ["a", "b", "c"].map((refId) => ({ refId, health: "GREEN" }));
  const answering = async (...replies) =>
    (await scripted((_request, count) => replies[count - 1])).client.devices;

  it("shows what changed, came and went, and decodes no other row again", async () => {
    const devices = await answering(
      counted([a, b, c]),
      counted([a, { ...b, health: "RED" }, { refId: "d" }]),
    );
    const [before, after] = [await devices.list(), await devices.list()];
    const states = after.items.map(({ id, health }) => `${id} ${health}`);
    expect(states).toEqual(["a green", "b red", "d unknown"]);
    expect(after.items[0]).toBe(before.items[0]);
  });

  it("still reports a malformed row", async () => {
    const devices = await answering(counted([a, {}, c]), counted([a, {}, c]));
    const first = await devices.list();
    expect(first).toMatchObject({ complete: false, skipped: [{ reason: expect.any(String) }] });
    expect(await devices.list()).toEqual(first);
  });

  it("is refused when it is cut short, though every row in it is known", async () => {
    const cut = json(`[${JSON.stringify(a)},${JSON.stringify(b)},`);
    const devices = await answering(counted([a, b, c]), cut);
    await devices.list();
    expect((await failureOf(devices.list())).message).toContain("is not valid JSON");
  });

  it("may come as XML the next time", async () => {
    const reply = xml("<all><d><refId>x</refId></d></all>");
    const devices = await answering(counted([a, b, c]), reply, xml("<all/>"));
    await devices.list();
    expect((await devices.list()).items).toMatchObject([{ id: "x" }]);
  });
});
