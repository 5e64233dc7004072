import { describe, expect, it } from "vitest";
import { AsmClient, peerCertificate } from "../../src/asm/index.ts";
import { startProxy } from "../support/proxy.ts";
import { ACCOUNT, closedPort, connect, failureOf, json, scripted } from "./loopback.ts";
import { selfSigned } from "./self-signed.ts";

const ours = await selfSigned();
const misnamed = await selfSigned({ type: 2, value: "other.example" });

async function appliance(certificate = ours) {
  const started = await scripted(() => json({ refId: "d1" }), { certificate });
  const received = [];
  started.server.on("secureConnection", (socket) => socket.on("data", (b) => received.push(b)));
  return { ...started, received };
}

describe.each(["directly", "through a proxy"])("TLS, %s", (route) => {
  async function proxyFor() {
    return route === "directly" ? undefined : `http://${(await startProxy()).host}`;
  }

  it.each([
    ["its CA", ours, { ca: ours.cert }],
    ["its fingerprint", ours, { fingerprint: ours.fingerprint }],
    [
      "a bare pin, under any name",
      misnamed,
      { fingerprint: misnamed.fingerprint.replaceAll(":", "") },
    ],
  ])("trusts a certificate by %s, on each new connection", async (_name, certificate, tls) => {
    const { url, calls } = await appliance(certificate);
    const client = connect({ url, tls, proxy: await proxyFor() });
    await client.ntp.turnOff();
    await client.ntp.turnOff();
    expect(calls).toHaveLength(2);
  });

  it.each([
    ["is unknown", ours, undefined],
    ["is not the pinned one", ours, { fingerprint: misnamed.fingerprint }],
    [
      "has the right CA but another pin",
      ours,
      { ca: ours.cert, fingerprint: misnamed.fingerprint },
    ],
    ["has the right CA but another name", misnamed, { ca: misnamed.cert }],
  ])("sends no byte when the certificate %s", async (_name, certificate, tls) => {
    const { url, received } = await appliance(certificate);
    const error = await failureOf(connect({ url, tls, proxy: await proxyFor() }).ntp.turnOff());
    expect(error).toMatchObject({ kind: "certificate", delivered: "no" });
    expect(error.message).toContain(certificate.fingerprint);
    expect(received).toEqual([]);
  });

  it("notices a certificate that changes after the login", async () => {
    const { url, server, calls } = await appliance();
    const client = connect({
      url,
      tls: { fingerprint: ours.fingerprint },
      proxy: await proxyFor(),
    });
    await client.ntp.turnOff();
    server.setSecureContext({ ...misnamed, ticketKeys: server.getTicketKeys() });
    expect(await failureOf(client.ntp.turnOff())).toMatchObject({ kind: "certificate" });
    expect(calls).toHaveLength(1);
  });

  it("shows the certificate to pin", async () => {
    const { url } = await appliance();
    const shown = await peerCertificate(url, { proxy: await proxyFor() });
    expect(shown).toMatchObject({ fingerprint: ours.fingerprint, subject: "CN=appliance" });
    expect(shown.validTo).toBeGreaterThan(shown.validFrom);
  });
});

describe("a proxy", () => {
  const tls = { ca: ours.cert };

  it("gets the login from its URL and carries the calls", async () => {
    const { url } = await appliance();
    const { host, sent } = await startProxy("bot:p@ss");
    await connect({ url, tls, proxy: `http://bot:p%40ss@${host}` }).devices.read("d1");
    expect([...sent.keys()]).toEqual([new URL(url).host]);
  });

  it("is named, without its password, when it refuses", async () => {
    const { url } = await appliance();
    const { host } = await startProxy("bot:right");
    const error = await failureOf(connect({ url, tls, proxy: `http://bot:wrong@${host}` }).login());
    expect(error).toMatchObject({ kind: "unreachable", delivered: "no" });
    expect(error.message).toMatch(new RegExp(`^The proxy ${host} refused .*407`));
    expect(error.message).not.toContain("wrong");
  });

  it("is not bypassed when it is down", async () => {
    const { url, logins } = await appliance();
    const client = connect({ url, tls, proxy: `http://127.0.0.1:${await closedPort()}` });
    expect(await failureOf(client.login())).toMatchObject({ kind: "unreachable" });
    expect(logins).toEqual([]);
  });
});

it("refuses a pin that plain HTTP would ignore", () => {
  const options = { ...ACCOUNT, url: "http://127.0.0.1", tls: { fingerprint: ours.fingerprint } };
  expect(() => new AsmClient(options)).toThrow("needs an https:// URL");
});
