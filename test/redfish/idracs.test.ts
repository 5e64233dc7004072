import { generate } from "selfsigned";
import { describe, expect, it, onTestFinished } from "vitest";
import { refusal } from "../../src/simulator/idrac/answer.ts";
import { ROOT, SYSTEM } from "../../src/simulator/idrac/hardware.ts";
import { certificateFor, startIdrac } from "../../src/simulator/idrac/idrac.ts";
import { MINUTE } from "../../src/text/duration.ts";
import { startBench } from "./bench.ts";

const kindOf = (reading) =>
  reading.then(
    () => "read",
    ({ kind }) => kind,
  );

describe("the guards on an iDRAC's password", () => {
  it("calls only an IP address that is allowed", async () => {
    const { idrac, read, connect } = await startBench();
    expect(await kindOf(read({}, connect({ allows: () => false })))).toBe("address");
    for (const address of ["localhost", "127.1", "127.0.0.1:1", "127.0.0.1/x"])
      expect(await kindOf(read({ address }))).toBe("address");
    expect(idrac.calls).toEqual([]);
  });

  it("checks the service tag before the login, and a blade's again after it", async () => {
    const { idrac, read, signed, kept } = await startBench();
    await expect(read({ serviceTag: "OTHER01" })).rejects.toThrow("gives the service tag SIM0001");
    expect([signed(), kept.remembered.pins]).toEqual([[], {}]);
    expect(await kindOf(read({ serviceTag: "sim0001" }))).toBe("read");

    idrac.rewrite = (routes) => {
      routes[ROOT].Oem.Dell.ServiceTag = routes[SYSTEM].SKU = "CHS0001";
      return routes;
    };
    expect(await kindOf(read({ enclosureTag: "CHS0001" }))).toBe("read");
    expect(await kindOf(read({ enclosureTag: "CHS0001", serviceTag: "NEXT001" }))).toBe("identity");
  });

  it("needs a factory certificate, or a person's word, where the root gives no tag", async () => {
    const { idrac, idracs, server, read, signed, kept } = await startBench();
    idrac.rewrite = (routes) => ({ ...routes, [ROOT]: { ...routes[ROOT], Oem: null } });
    expect([await kindOf(read()), signed()]).toEqual(["untrusted", []]);
    await idracs.pin(server, idrac.fingerprint);
    expect(await kindOf(read())).toBe("read");
    kept.remembered = { pins: {} };
    await idrac.replaceCertificate();
    expect(await kindOf(read())).toBe("read");
  });

  it("with a CA, takes only its certificates, and pins none", async () => {
    const extensions = [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }];
    const options = { keyType: "ec", algorithm: "sha256", extensions };
    const certificate = await generate([{ name: "commonName", value: "lab" }], options);
    const { idrac, read, connect, kept } = await startBench({ certificate });
    const idracs = connect({ ca: certificate.cert });
    expect([await kindOf(read({}, idracs)), kept.remembered.pins]).toEqual(["read", {}]);
    await idrac.replaceCertificate();
    idrac.calls.length = 0;
    expect([await kindOf(read({}, idracs)), idrac.calls]).toEqual(["certificate", []]);
  });

  it("sends a refused password once, whoever asks, until the pause ends or it is changed", async () => {
    const { idrac, read, connect, signed, clock, kept } = await startBench();
    idrac.account.password = "rotated";
    const kinds = await Promise.all([kindOf(read()), kindOf(read({ enclosureTag: "CHS0001" }))]);
    expect([...kinds, await kindOf(read({}, connect()))]).toEqual(["login", "paused", "paused"]);
    expect(signed()).toHaveLength(1);
    expect(JSON.stringify(kept)).not.toContain("simulated-idrac-login");
    clock.now += 15 * MINUTE;
    expect([await kindOf(read()), signed().length]).toEqual(["login", 2]);
    expect(await kindOf(read({}, connect({ password: "rotated" })))).toBe("read");
    expect(idrac.hasLockedOut()).toBe(false);
  });

  it("tries no third password within a minute, and forgets none that was refused", async () => {
    const { idrac, read, connect, clock } = await startBench();
    const trying = (password) => kindOf(read({}, connect({ password })));
    const kinds = [await trying("one"), await trying("two"), await trying("three")];
    clock.now += MINUTE + 1;
    kinds.push(await trying("one"), await kindOf(read()));
    expect(kinds).toEqual(["login", "login", "paused", "paused", "read"]);
    expect(idrac.hasLockedOut()).toBe(false);
  });

  it("takes a 403 for a refusal only at the login", async () => {
    const { idrac, read } = await startBench();
    const forbid = (part) => {
      idrac.intercept = ({ path }) => (path.includes(part) ? refusal(403, "No.") : undefined);
      return kindOf(read());
    };
    const kinds = [await forbid("/Memory"), await forbid("/Systems"), await forbid("/Systems")];
    expect(kinds).toEqual(["read", "login", "paused"]);
  });

  it("spares the others when one refuses a login that works, but not when two in a row do", async () => {
    const { idrac, read } = await startBench();
    const certificate = await certificateFor("idrac");
    const odd = [2, 3, 4].map((n) => ({ address: `127.0.0.${n}`, serviceTag: `ODD000${n}` }));
    for (const server of odd) {
      const each = await startIdrac({ ...server, port: idrac.port, certificate });
      onTestFinished(each.close);
      each.account.password = "its own";
    }
    const kinds = [];
    for (const server of [{}, odd[0], {}, odd[0], odd[1], odd[2], {}])
      kinds.push(await kindOf(read(server)));
    expect(kinds).toEqual(["read", "login", "read", "paused", "login", "login", "paused"]);
  });

  it("stops at a refusal that comes in the middle of a visit", async () => {
    const { idrac, read } = await startBench();
    idrac.intercept = ({ hasPassword }) =>
      hasPassword && idrac.calls.length > 3 ? refusal(401, "No.") : undefined;
    expect([await kindOf(read()), await kindOf(read())]).toEqual(["login", "paused"]);
    expect(
      idrac.calls.filter((call) => call.hasPassword && call.status === 401).length,
    ).toBeLessThan(3);
  });

  it("lets a crowd share a visit", async () => {
    const { idrac, read } = await startBench();
    await Promise.all(Array.from({ length: 10 }, () => read()));
    expect(idrac.calls.filter(({ path }) => path === ROOT)).toHaveLength(1);
  });
});
