import { expect, test } from "vitest";
import { connect } from "./raw-client.ts";

const PATH = "/Api/V1/Network";

test("a signature covers the method, the path without its query, the agent and seconds", async () => {
  const { send, sign } = await connect();
  const url = `${PATH}?limit=1`;
  const refusalOf = async (headers) => (await send("GET", url, undefined, headers)).code;
  expect(await refusalOf(sign("GET", PATH))).toBeUndefined();
  expect(await refusalOf({})).toBe("BAD_KEY");
  expect(await refusalOf(sign("GET", url))).toBe("BAD_SIGNATURE");
  expect(await refusalOf(sign("PUT", PATH))).toBe("BAD_SIGNATURE");
  expect(await refusalOf({ ...sign("GET", PATH), "user-agent": "other" })).toBe("BAD_SIGNATURE");
  expect(await refusalOf(sign("GET", PATH, Date.UTC(2030, 0, 1)))).toBe("BAD_TIMESTAMP");
});

test("a skewed clock is refused with a Date that shows by how much", async () => {
  const { appliance, call } = await connect();
  appliance.skewClock(600);
  const { status, headers } = await call("GET", "/Network");
  expect([status, headers.date]).toEqual([401, "Tue, 01 Jan 2030 00:10:00 GMT"]);
});

test("keys expire, and each product has its own domain", async () => {
  const { appliance, call, send, pass } = await connect({
    product: "powerflex-3",
    keyLifetimeMs: 1000,
  });
  expect((await call("GET", "/Network")).status).toBe(200);
  pass(1000);
  expect((await call("GET", "/Network")).code).toBe("BAD_KEY");
  const login = { userName: appliance.username, password: appliance.password, domain: "ASMLOCAL" };
  expect((await send("POST", "/Api/V1/Authenticate", login)).code).toBe("BAD_LOGIN");
});

test("a bearer token expires, is renewed once, and ends at logout", async () => {
  const { call, send, login, pass } = await connect({ product: "powerflex-4" });
  const renew = () => send("POST", "/rest/auth/update-token", login);
  pass(300_000);
  expect((await call("GET", "/Network")).status).toBe(401);
  const { json: renewed } = await renew();
  expect((await renew()).status).toBe(401);
  const headers = { authorization: `Bearer ${renewed.access_token}` };
  expect((await call("GET", "/Network", undefined, headers)).status).toBe(200);
  await send("POST", "/rest/auth/logout", renewed, headers);
  expect((await call("GET", "/Network", undefined, headers)).status).toBe(401);
});
