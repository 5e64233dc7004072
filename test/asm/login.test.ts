import { describe, expect, it } from "vitest";
import { sign } from "../../src/asm/login/signed.ts";
import { ACCOUNT, failureOf, json, scripted } from "./loopback.ts";

const DEVICE = json({ refId: "d1" });
const REFUSED = { status: 401 };

describe("signed calls", () => {
  it("gives the known signature for Dell's sample inputs", () => {
    const signature = sign({
      apiKey: "2993d0042db9e50586b60943",
      apiSecret: "fff0bbe6ef380ef84ac2df165fd40f094ef48780728a55b9",
      method: "GET",
      path: "/Api/V1/Network",
      userAgent: "rest-client/2.1.0 (linux-gnu x86_64) ruby/2.4.1p111",
      timestamp: 1609976631,
    });
    expect(signature).toBe("IQFwpv/CaHsv8bT2oC84odGt+AzKRx7zL8yoNNEC8oQ=");
  });

  it("shares one login among calls, and one more when the key expires", async () => {
    let validKey = "key-1";
    const { client, logins } = await scripted(({ headers }) =>
      headers["x-dell-auth-key"] === validKey ? DEVICE : REFUSED,
    );
    const readMany = () => Promise.all(Array.from({ length: 20 }, () => client.devices.read("d1")));
    await readMany();
    expect(logins).toHaveLength(1);
    validKey = "key-2";
    await readMany();
    expect(logins).toHaveLength(2);
  });

  it("repeats a write once after a 401, and no more", async () => {
    const { client, calls } = await scripted(() => REFUSED);
    const error = await failureOf(client.deployments.forget("a"));
    expect(error).toMatchObject({ kind: "login", delivered: "refused" });
    expect(calls).toHaveLength(2);
  });

  it("waits longer after each refused login", async () => {
    let time = 0;
    const { client, logins, calls } = await scripted(() => DEVICE, {
      login: () => json({ messages: [{ displayMessage: `Wrong: ${ACCOUNT.password}` }] }, 401),
      now: () => time,
    });
    const attempts = [];
    for (time of [0, 29_000, 30_000, 89_000, 90_000]) {
      const error = await failureOf(client.deployments.forget("a"));
      expect(error).toMatchObject({ kind: "login", delivered: "no" });
      expect(error.message).toContain("Wrong: [hidden].");
      attempts.push(logins.length);
    }
    expect(attempts).toEqual([1, 1, 2, 2, 3]);
    expect(calls).toEqual([]);
  });

  it("blames a skewed clock, stops logging in, and works once the clock is right", async () => {
    let behindMs = 3_600_000;
    const { client, logins } = await scripted(() => (behindMs ? REFUSED : DEVICE), {
      now: () => Date.now() - behindMs,
    });
    for (let attempt = 0; attempt < 4; attempt++) {
      const error = await failureOf(client.devices.read("d1"));
      expect(error.kind).toBe("clock");
      expect(error.clockSkewSeconds).toBeCloseTo(3600, -2);
    }
    expect(logins).toHaveLength(2);
    behindMs = 0;
    expect(await client.devices.read("d1")).toMatchObject({ id: "d1" });
  });

  it("reports the role and the clock skew of a login", async () => {
    const { client } = await scripted(() => DEVICE, { now: () => Date.now() + 600_000 });
    const { role, clockSkewSeconds } = await client.login();
    expect(role).toBe("Administrator");
    expect(clockSkewSeconds).toBeCloseTo(-600, -2);
  });
});

describe("bearer tokens", () => {
  async function powerFlex({ refuseRenewal = false } = {}) {
    const clock = { time: 0 };
    const login = ({ path }, count) =>
      refuseRenewal && path.endsWith("update-token")
        ? { status: 400 }
        : json({ access_token: `a${count}`, refresh_token: `r${count}`, expires_in: "300" });
    const now = () => clock.time;
    const server = await scripted(() => DEVICE, { product: "powerflex-4", login, now });
    const steps = () => server.logins.map(({ path }) => path.split("/").at(-1));
    return { ...server, clock, steps };
  }

  it("renews a token before it expires, and logs out on closing", async () => {
    const { client, clock, calls, logins, steps } = await powerFlex();
    for (clock.time of [0, 200_000, 290_000]) await client.devices.read("d1");
    await client.close();
    const tokens = calls.map(({ headers }) => headers.authorization);
    expect(tokens).toEqual(["Bearer a1", "Bearer a1", "Bearer a2"]);
    expect(steps()).toEqual(["login", "update-token", "logout"]);
    expect(logins.slice(1).map(({ body }) => JSON.parse(body).refresh_token)).toEqual(["r1", "r2"]);
  });

  it("logs in again when the renewal is refused", async () => {
    const { client, clock, steps } = await powerFlex({ refuseRenewal: true });
    for (clock.time of [0, 3_600_000]) await client.devices.read("d1");
    expect(steps()).toEqual(["login", "update-token", "login"]);
  });

  it("points at the product when a login brings no token", async () => {
    const { client } = await scripted(() => DEVICE, { product: "powerflex-4" });
    const error = await failureOf(client.login());
    expect(error).toMatchObject({ kind: "login", delivered: "no" });
    expect(error.message).toContain("product");
  });
});
