import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cleaned } from "../../src/asm/masking/cleaned.ts";
import { fingerprintsOf, redactor } from "../../src/asm/masking/redactor.ts";
import { failureOf, json, scripted, xml } from "./loopback.ts";

const SECRET = `p&ss <"wö'rd">+\\/%41`;

const each = (pattern, spell) => (text) => text.replace(pattern, (it) => spell(it.codePointAt(0)));
const inJson = (text) => JSON.stringify(text).slice(1, -1);
const inXml = each(/[&<>]/g, (code) => ({ 38: "&amp;", 60: "&lt;", 62: "&gt;" })[code]);
const SPELLINGS = [
  (text) => text,
  inXml,
  each(/\W/gu, (code) => `&#${code};`),
  each(/\W/gu, (code) => `&#x${code.toString(16)};`),
  encodeURIComponent,
  encodeURI,
  (text) => encodeURIComponent(text).replace(/%../g, (it) => it.toLowerCase()),
  (text) => new URLSearchParams({ "": text }).toString().slice(1),
  inJson,
  (text) => inJson(text).replaceAll("/", "\\/"),
  (text) => text.replace(/\W/g, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`),
];

describe("the appliance's text", () => {
  it("loses a secret in any spelling, or any two, and nothing else", () => {
    const unit = fc.constantFrom(...`abc019&<>"' +%\\/é€😀`);
    const secret = fc.string({ unit, minLength: 4 }).map((middle) => `A${middle}Z`);
    const spelling = fc.constantFrom(...SPELLINGS);
    const isHidden = (value, inner, outer) => {
      const line = (middle) => `1+1 &amp; %20 \\n x${middle}y`;
      expect(redactor([value])(line(outer(inner(value))))).toBe(line("[hidden]"));
    };
    fc.assert(fc.property(secret, spelling, spelling, isHidden), { seed: 11, numRuns: 500 });
  });

  it.each([
    ["\x1b[0;32mInfo\x1b[0m: \x1b[2K\x9b1mdone\x1b(B\x07\0", "Info: done"],
    ["\x1b]0;title\x07a \x1b]8;;http://a.example\x1b\\link\x1b]8;;\x1b\\", "a link"],
    ["\\e[1;31mError\\u001b[0m #033[mhere \u202eexe.txt", "Error here exe.txt"],
    ["^[[31ma&#27;[0m \ufffd[1;32mb&#x1B;[K \u241b[0mc", "a b c"],
    ["a\tb\r\n[31m] é 👩‍💻", "a\tb\r\n[31m] é 👩‍💻"],
    ["hun\x1b[1mter\0\u200b2!", "[hidden]!"],
    ["hunter2hunter2 hunter2-and-more", "[hidden][hidden] [hidden]"],
    ["echo 'it'\\''s-ok' 'it'\"'\"'s-ok'", "echo '[hidden]' '[hidden]'"],
    ["-Password 'it''s-ok'", "-Password '[hidden]'"],
    ["pw=aHVudGVyMg== or aHVudGVyMg%3D%3D, cHVibGlj", "pw=[hidden] or [hidden], cHVibGlj"],
    ["root=abc, in abcd", "root=[hidden], in abcd"],
    ["the public LAN, ******", "the public LAN, ******"],
    ["bad key line MIIEvQIBADANBgkqhkiG", "bad key line [hidden]"],
  ])("%j becomes %j", (text, shown) => {
    const key = "-----BEGIN-----\r\nMIIEvQIBADANBgkqhkiG\r\n-----END-----";
    const redact = redactor([
      "hunter2",
      "ter2-and-more",
      "abc",
      "it's-ok",
      "public",
      "******",
      "",
      key,
    ]);
    expect(redact(text)).toBe(shown);
  });

  it("keeps a name or an id that is also somebody's password", () => {
    const named = { id: "prod-db", deploymentName: "prod-db", deploymentDescription: "prod-db" };
    const record = cleaned({ ...named, statusMessage: "prod-db" }, fingerprintsOf(["prod-db"]));
    expect(record).toEqual({ ...named, statusMessage: "[hidden]" });
  });

  it.each(["password", "sshPrivateKey"])("loses its own record's %s", (field) => {
    const record = cleaned({ [field]: SECRET, inner: [{ messages: [`Bad ${SECRET}`] }] });
    expect(record.inner).toEqual([{ messages: ["Bad [hidden]"] }]);
  });
});

describe("a password that the client has sent", () => {
  const credential = { kind: "server", label: "a", username: "root", password: SECRET };
  const said = `\x1b[31mBad ${SECRET}\x1b[0m`;
  const fields = { id: "1", refId: "1", healthMessage: said, statusMessage: said, message: said };
  const elements = Object.entries(fields).map(([name, it]) => `<${name}>${inXml(it)}</${name}>`);

  it.each([
    ["JSON", json(fields), json([fields])],
    ["XML", xml(`<a>${elements.join("")}</a>`), xml(`<all><a>${elements.join("")}</a></all>`)],
  ])("is masked in later replies in %s, and in refusals", async (_format, record, list) => {
    const { client } = await scripted(({ method, path }) => {
      if (method === "DELETE") return json({ messages: [{ displayMessage: said }] }, 400);
      return path.endsWith("/1") ? record : list;
    });
    await client.credentials.create(credential);
    const shown = [
      (await client.devices.list()).items[0].healthMessage,
      (await client.devices.get("1")).model.healthMessage,
      (await client.discoveries.list()).items[0].statusMessage,
      (await client.chassis.sensorLog("1")).items[0].message,
    ];
    expect(shown).toEqual(Array(4).fill("Bad [hidden]"));
    expect((await failureOf(client.templates.delete("1"))).message).toMatch(/ Bad \[hidden]\.$/);
  });

  it("does not leave unless it could be noted, and reads go on", async () => {
    const fail = () => Promise.reject(new Error("The store is away."));
    const secretMemory = { add: fail, recall: fail };
    const { client, calls } = await scripted(() => json([fields]), { secretMemory });
    expect((await failureOf(client.credentials.create(credential))).delivered).toBe("no");
    expect(calls).toEqual([]);
    expect((await client.devices.list()).items).toHaveLength(1);
  });
});
