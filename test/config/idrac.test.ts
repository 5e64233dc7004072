import { expect, it } from "vitest";
import { alertsSchema } from "../../src/config/alerts.ts";
import { idracSchema } from "../../src/config/idrac.ts";

const idrac = (changes) =>
  idracSchema.safeParse({
    username: "monitor",
    password: "x",
    networks: "192.0.2.0/24",
    ...changes,
  });
const runbook = (changes) =>
  alertsSchema.safeParse({
    runbooks: [{ match: "*", url: "https://wiki.example.com", ...changes }],
  });

it("takes networks of either family, and needs one", () => {
  expect(idrac({ networks: ["192.0.2.7/32", "2001:db8::/32"] }).data.port).toBe(443);
  for (const networks of [undefined, [], "10.1/16", "192.0.2.7", "192.0.2.0/33", "example.com"])
    expect(idrac({ networks }).success).toBe(false);
});

it("takes only a runbook that Slack can link to, and that shows no login", () => {
  expect(runbook({ url: "https://wiki.example.com/a b" }).data.runbooks[0].url).toMatch(/a%20b$/);
  for (const url of ["wiki/psu", "javascript:alert(1)", "https://me:pw@wiki.example.com"])
    expect(runbook({ url }).success).toBe(false);
  expect(runbook({ match: "" }).success).toBe(false);
});
