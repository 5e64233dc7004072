import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/asm/index.ts";
import { ACCOUNT, closedPort, connect, failureOf, json, scripted, xml } from "./loopback.ts";

const reset = ({ response }) => void response.socket.destroy();
const cutOff = ({ response }) => {
  response.writeHead(200, { "content-length": 99 }).write("{", () => response.socket.destroy());
};

describe("a write", () => {
  it.each([
    ["a reset", reset, "unreachable", "maybe"],
    ["a cut-off reply", cutOff, "unreachable", "maybe"],
    ["a 503", () => ({ status: 503 }), "server", "maybe"],
    ["a redirect", () => ({ status: 307, headers: { location: "/x" } }), "bad-reply", "maybe"],
    ["a 400", () => ({ status: 400 }), "rejected", "refused"],
    ["a 404", () => ({ status: 404 }), "not-found", "refused"],
    ["a 409", () => ({ status: 409 }), "conflict", "refused"],
  ])("is sent once when it meets %s", async (_name, answer, kind, delivered) => {
    const { client, calls } = await scripted(answer);
    expect(await failureOf(client.timeZone.set("15"))).toMatchObject({ kind, delivered });
    expect(calls.map(({ method }) => method)).toEqual(["PUT"]);
  });

  it("may have been delivered when no reply comes", async () => {
    const { client, calls } = await scripted(() => undefined, { timeoutMs: 700 });
    const error = await failureOf(client.timeZone.set("15"));
    expect(error).toMatchObject({ kind: "timeout", delivered: "maybe" });
    expect(calls).toHaveLength(1);
  });

  it("was not delivered when the login hangs", async () => {
    const { client } = await scripted(reset, { login: () => undefined, timeoutMs: 50 });
    const error = await failureOf(client.timeZone.set("15"));
    expect(error).toMatchObject({ kind: "timeout", delivered: "no" });
  });

  it("was not delivered when the appliance went away after the login", async () => {
    const { client, server } = await scripted(reset);
    await client.login();
    server.close().closeAllConnections();
    const error = await failureOf(client.timeZone.set("15"));
    expect(error).toMatchObject({ kind: "unreachable", delivered: "no" });
  });

  it("was not delivered when nothing listens", async () => {
    const client = connect({ url: `https://127.0.0.1:${await closedPort()}` });
    const error = await failureOf(client.timeZone.set("15"));
    expect(error).toMatchObject({ kind: "unreachable", delivered: "no" });
  });

  it("succeeds on a 2xx that does not show the new record", async () => {
    const { client } = await scripted(() => json("{", 201));
    expect(await client.pools.create({ name: "lab" })).toBeUndefined();
  });

  it.each(["", ".", ".."])("refuses the id %j, which would name the collection", async (id) => {
    const { client, calls } = await scripted(() => ({ status: 204 }));
    expect(await failureOf(client.deployments.forget(id))).toMatchObject({ delivered: "no" });
    expect(calls).toEqual([]);
  });

  it("keeps an id within its own path segment", async () => {
    const { client, calls } = await scripted(() => ({ status: 204 }));
    await client.deployments.forget("Test/Create#2?x");
    expect(calls[0].path).toBe("/Api/V1/Deployment/Test%2FCreate%232%3Fx");
  });
});

describe("a read", () => {
  it("is retried after a reset and a 503", async () => {
    const answers = [reset, () => ({ status: 503 }), () => json({ refId: "d1" })];
    const { client } = await scripted((request, count) => answers[count - 1](request));
    expect(await client.devices.read("d1")).toMatchObject({ id: "d1" });
  });

  it("is decoded by its Content-Type, whatever was asked for", async () => {
    const body = Buffer.from("<d><refId>caf\u00e9</refId></d>", "latin1");
    const headers = { "content-type": "text/xml; charset=ISO-8859-1" };
    const { client } = await scripted(() => ({ status: 200, headers, body }), { format: "json" });
    expect(await client.devices.read("d1")).toMatchObject({ id: "caf\u00e9" });
  });

  const announced = ({ response }) =>
    void response.writeHead(200, { "content-length": LIMITS.replyBytes + 1 }).flushHeaders();
  const page = { status: 200, headers: { "content-type": "text/html" }, body: "<p>Log in</p>" };

  it.each([
    ["a body announced as too large", announced, "too-large"],
    ["a body that runs too long", () => json(" ".repeat(LIMITS.replyBytes + 1)), "too-large"],
    ["deep JSON", () => json("[".repeat(100_000)), "too-large"],
    [
      "JSON that turns deep late",
      () => json(" ".repeat(99_999) + "[".repeat(65) + "]".repeat(65)),
      "too-large",
    ],
    ["deep XML", () => xml("<a>".repeat(100_000)), "too-large"],
    ["a DOCTYPE", () => xml("<!DOCTYPE d><d><refId>d1</refId></d>"), "bad-reply"],
    ["XML that stops short", () => xml("<d><refId>d1</refId>"), "bad-reply"],
    ["a web page", () => page, "bad-reply"],
    ["an empty body", () => json(""), "bad-reply"],
  ])("refuses %s", async (_name, answer, kind) => {
    const { client, calls } = await scripted(answer);
    expect(await failureOf(client.devices.read("d1"))).toMatchObject({ kind });
    expect(calls).toHaveLength(1);
  });

  it("does not take brackets inside a string for nesting", async () => {
    const displayName = `\\"${"[".repeat(50_000)}\\`;
    const { client } = await scripted(() => json({ displayName, refId: "d1" }));
    expect((await client.devices.read("d1")).name).toBe(displayName);
  });
});

describe("an error's message", () => {
  const plain = "The appliance refused the request (HTTP 400).";
  const inXml = `<any><messages><displayMessage>Label taken</displayMessage>
    <responseAction>Pick another.</responseAction></messages></any>`;
  const says = (displayMessage) => json({ messages: [{ displayMessage }] }, 400);
  const text = (body) => ({ status: 400, body, headers: { "content-type": "text/plain" } });
  const inJava = (reason) => `Message[code=VX1, displayMessage=${reason}, responseAction=null]`;

  it.each([
    ["carries the appliance's words", xml(inXml, 400), " Label taken. Pick another."],
    ["reads a message that stands alone", json({ displayMessage: "Taken" }, 400), " Taken."],
    ["reads a bare list", json([{ displayMessage: "A" }, { message: "B" }], 400), " A. B."],
    ["reads a wrapped list", json({ error: { messages: ["Taken"] } }, 400), " Taken."],
    ["reads detailMessage", json({ detailMessage: "Taken", messages: [] }, 400), " Taken."],
    ["reads message", json({ status: 400, message: "Taken" }, 400), " Taken."],
    ["reads wrapped XML", xml(`<e>${inXml}</e>`, 400), " Label taken. Pick another."],
    ["reads errorMessage", json({ errorMessage: "Taken" }, 400), " Taken."],
    ["reads a problem's detail", json({ title: "Bad Request", detail: "Taken" }, 400), " Taken."],
    ["reads error", json({ status: 400, error: "Taken" }, 400), " Taken."],
    ["reads errors", json({ errors: ["A", "B"] }, 400), " A. B."],
    ["does not repeat the status", json({ error: "Bad Request", message: "" }, 400), ""],
    ["reads a fault", xml('<n:f xmlns:n="u"><n:faultstring>No</n:faultstring></n:f>', 400), " No."],
    ["reads lines that HTML parts", says("Errors:<br/>No NIC.</br>"), " Errors: No NIC."],
    ["reads JSON that is called text", text('{"message":"Taken"}'), " Taken."],
    ["reads plain text", text("Taken"), " Taken."],
    ["finds the reason in Java's text", text(inJava("Taken, sorry")), " Taken, sorry."],
    ["finds it in quotes", text(inJava("'It's taken'")), " It's taken."],
    ["finds it at the end", text("Failed: [code=1, displayMessage=Taken]"), " Taken."],
    ["finds it inside a field", json({ message: inJava("Taken") }, 400), " Taken."],
    ["finds it in details", json({ error: "x", details: inJava("Taken") }, 400), " Taken."],
    ["finds it in a quoted error", says('400: [{"displayMessage": "A \\"b\\""}]'), ' A "b".'],
    [
      "finds it in broken XML",
      xml("<e><displayMessage>A & b</displayMessage></e>", 400),
      " A & b.",
    ],
    ["hides a secret in a quoted error", says('{"displayMessage":"s3\\"cret"}'), " [hidden]."],
    ["hides a secret in text", text(inJava('Bad s3"cret')), " Bad [hidden]."],
    ["leaves out a stack trace", text("Failed\n\tat com.dell.Api.save(Api.java:12)"), " Failed."],
    ["leaves out half a document", json('{"messages":[{"displayMes', 400), ""],
    ["needs no body", { status: 400 }, ""],
    ["leaves out a web page", { ...xml("<h1>Bad</h1>", 400), headers: {} }, ""],
    ["leaves out a quoted document", says('Cannot read {"label": "lab"}'), ""],
    ["hides an echoed secret", says('Bad: s3"cret or s3\\"cret'), " Bad: [hidden] or [hidden]."],
    ["hides the login", says(`${ACCOUNT.password} secret-1`), " [hidden] [hidden]."],
  ])("%s", async (_name, reply, explanation) => {
    const { client } = await scripted(() => reply);
    const details = { kind: "server", name: "lab", username: "root", password: 's3"cret' };
    expect((await failureOf(client.credentials.create(details))).message).toBe(plain + explanation);
  });
});
