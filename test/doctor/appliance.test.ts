import { generate } from "selfsigned";
import { describe, expect, it } from "vitest";
import { DAY } from "../../src/text/duration.ts";
import { json, scripted } from "../asm/loopback.ts";
import { like, setUp } from "./examination.ts";

const OTHER_PIN = "AB".repeat(32);

describe("doctor, on an appliance", () => {
  it.each(["asm", "powerflex-3", "powerflex-4"])("passes a sound %s", async (product) => {
    const { appliance, doctor } = await setUp({ product });
    const report = await doctor();
    expect(report.failed).toEqual([]);
    expect(report.ok).toContainEqual(like(/decode: devices \(\d+\), templates .* deployments/));
    expect(appliance.writes()).toEqual([]);
    const hasRole = report.ok.includes("The account's role is Administrator.");
    expect(hasRole).toBe(product !== "powerflex-4");
  });

  it("goes no further when the name does not resolve", async () => {
    const { appliance, doctor } = await setUp();
    const lab = { url: appliance.url.replace("127.0.0.1", "localhost") };
    const lost = await doctor({ lab, resolve: () => Promise.reject(new Error("ENOTFOUND")) });
    expect(lost.failed).toEqual([like(/localhost does not resolve.*appliances.lab.url/)]);
    expect(appliance.requests).toEqual([]);
    const found = await doctor({ lab, resolve: async () => "127.0.0.1" });
    expect(found.failed).toEqual([]);
    expect(found.ok).toContain("localhost resolves to 127.0.0.1.");
  });

  it("says so when nothing answers", async () => {
    const { appliance, doctor } = await setUp();
    await appliance.unplug();
    expect((await doctor()).failed).toEqual([like(/Cannot connect.*Check that it is running/)]);
  });

  it.each([
    ["is not trusted", undefined],
    ["is not the pinned one", { fingerprint: OTHER_PIN }],
  ])("sends nothing and prints the pin when the certificate %s", async (fault, tls) => {
    const { appliance, doctor } = await setUp();
    const { failed } = await doctor({ lab: { tls } });
    expect(failed).toEqual([like(`${fault}.*tls: { fingerprint: "${appliance.fingerprint}" }$`)]);
    expect(appliance.requests).toEqual([]);
  });

  it("trusts a CA, and warns before the certificate expires", async () => {
    const { appliance, doctor } = await setUp({ now: () => Date.now() + 350 * DAY });
    const withCa = { lab: { tls: { ca: "ca.pem" } }, files: { "ca.pem": appliance.ca } };
    expect((await doctor(withCa)).ok).toContainEqual(like(/certificate is trusted until/));
    const later = await doctor({ ...withCa, now: () => Date.now() + 350 * DAY });
    expect(later.warning).toEqual([like(/trusted until .*Renew it/)]);
  });

  it("tries a wrong password only once", async () => {
    const { appliance, doctor } = await setUp();
    const { failed } = await doctor({ lab: { password: "hunter2" } });
    expect(failed).toEqual([like(/^(?!.*hunter2)The login failed.*password and domain/)]);
    expect(appliance.requests).toHaveLength(1);
  });

  it("passes the certificate of an appliance that refuses the login, or fails at it", async () => {
    const { appliance, doctor } = await setUp();
    const pinned = like(/^The certificate is the pinned one/);
    expect((await doctor({ lab: { password: "hunter2" } })).ok).toContainEqual(pinned);
    appliance.inject({ path: /Authenticate/, times: 1, fault: { kind: "status", status: 503 } });
    expect(await doctor()).toMatchObject({
      ok: expect.arrayContaining([pinned]),
      failed: [like(/The login failed.*503/)],
    });
    appliance.inject({ path: /Authenticate/, fault: { kind: "reset" } });
    expect((await doctor()).unchecked).toContainEqual(like(/^Only an answer to the login/));
  });

  it("points at `product` when it is the wrong one", async () => {
    const { doctor } = await setUp({ product: "powerflex-4" });
    const { failed } = await doctor({ lab: { product: "asm" } });
    expect(failed).toEqual([like(/The login failed.*product.*Active System Manager/)]);
  });

  it.each([
    ["ReadOnly", "failed"],
    ["Standard", "warning"],
  ])("reports the role %s as %s", async (role, verdict) => {
    const { doctor } = await setUp();
    const altNames = [{ type: 7, ip: "127.0.0.1" }];
    const extensions = [{ name: "subjectAltName", altNames }];
    const { cert, private: key } = await generate(undefined, {
      keyType: "ec",
      algorithm: "sha256",
      extensions,
    });
    const login = () => json({ apiKey: "key", apiSecret: "secret", role }, 201);
    const { url } = await scripted(() => json([]), { login, certificate: { cert, key } });
    const lab = { url, tls: { ca: "ca.pem" } };
    const report = await doctor({ lab, config: { protected: [] }, files: { "ca.pem": cert } });
    expect(report[verdict]).toEqual([like(`role is ${role}.*give the account the Administrator`)]);
    expect(report.unchecked).toContainEqual(like(/lists are empty: devices, templates/));
  });

  it.each([
    ["asm", 630, "failed", /10m ahead of ours.*NTP/],
    ["asm", -150, "failed", /2m behind ours.*NTP/],
    ["powerflex-4", 630, "warning", /10m ahead of ours.*NTP/],
  ])("reports a clock of %s that is off by %i s as %s", async (product, skew, verdict, pattern) => {
    const { appliance, doctor } = await setUp({ product });
    appliance.skewClock(skew);
    expect((await doctor())[verdict][0]).toMatch(pattern);
  });

  it("names each list and record that it cannot read, and passes the rest", async () => {
    const { appliance, doctor } = await setUp();
    appliance.inject({ path: "/ManagedDevice", fault: { kind: "malformed-row" } });
    appliance.inject({ path: /^\/ServiceTemplate\/./, fault: { kind: "html", status: 200 } });
    appliance.inject({ path: "/Network", fault: { kind: "status", status: 403 } });
    const report = await doctor();
    expect(report.failed).toEqual([
      like(
        /^The list of devices decodes, but 1 record could not be read: scvmm \(no usable refId\).*Mend/,
      ),
      like(/^The list of templates decodes, but .* by its id. The appliance's reply/),
      like(/^Cannot read networks.*HTTP 403.*role/),
    ]);
    expect(report.ok).toContainEqual(like(/decode: deployments/));
  });

  it("names a deployment whose damage shows only when it is read by id", async () => {
    const { appliance, doctor } = await setUp();
    appliance.editDeployment("archive", (record) => Object.assign(record, { serviceTemplate: 7 }));
    expect((await doctor()).failed).toEqual([
      like(
        /^The list of deployments decodes, but .* in full: archive \(no usable serviceTemplate\).*Mend/,
      ),
    ]);

    appliance.damageDeployment("intranet");
    for (const name of ["prod-db", "build-farm"]) {
      const path = `/Deployment/${appliance.deployment(name).id}`;
      appliance.inject({ path, fault: { kind: "html", status: 200 } });
    }
    expect((await doctor()).failed, "one does not hide the others").toEqual([
      like(/prod-db could not.*build-farm could not.*intranet \(no usable id\).*archive \(no/),
    ]);
  });
});
