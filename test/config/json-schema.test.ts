import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { environmentSchema } from "../../src/config/environment.ts";
import { configJsonSchema, configSchema } from "../../src/config/schema.ts";

const isValid = new Ajv({ strict: false }).compile(configJsonSchema());

const WRITTEN = `
appliances:
  lab:
    { url: asm.example.com, username: 1234, password: true, product: powerflex-3, format: xml,
      tls: { fingerprint: ${"AB".repeat(32)} }, timeout: 1m, channels: { alerts: C0LAB } }
channels: { deployments: C0123456789, alerts: C0987654321 }
roles:
  operator: U0AAAAAAA
  approver: [U0CCCCCCC, S0DDDDDDD]
  oncall:
approvals: { required: { teardown: 2, deploy: "1" }, expireAfter: 4h }
protected: [2024, prod-*]
secrets: { root: 007 }
alerts: { escalate: [{ after: 5m, notify: U0AAAAAAA }] }
`;

/** Every key of every object in a JSON Schema. */
function keysIn(node) {
  if (typeof node !== "object" || node === null) return [];
  return [...Object.keys(node.properties ?? {}), ...Object.values(node).flatMap(keysIn)];
}

describe("the editors' schema", () => {
  it("accepts what people write, as the bot does", () => {
    expect(isValid(parse(WRITTEN))).toBe(true);
    expect(configSchema.safeParse(parse(WRITTEN, { schema: "failsafe" })).error).toBeUndefined();
  });

  it("accepts a variable for any value", () => {
    const withVariables = (_key, value) => (typeof value === "object" ? value : `$\{NAME}`);
    expect(isValid(parse(WRITTEN, withVariables))).toBe(true);
  });

  it.each([
    ["protected:", "protect:"],
    ["timeout:", "timeot:"],
    ["fingerprint:", "pin:"],
    ["oncall:", "on-call:"],
    ["teardown:", "tear-down:"],
    ["powerflex-3", "powerflex"],
    ["C0LAB", '"#lab"'],
  ])("rejects %s written as %s", (right, wrong) => {
    expect(isValid(parse(WRITTEN.replace(right, wrong)))).toBe(false);
  });

  it("has no key, and the environment no variable, that the manual leaves out", () => {
    const manual = readFileSync("docs/configuration.md", "utf8");
    const { alerts, digest, paging, ...own } = configJsonSchema().properties;
    const names = [...keysIn({ properties: own }), ...Object.keys(environmentSchema.shape)];
    expect(names.filter((name) => !new RegExp(`[\`.]${name}[\`.]`).test(manual))).toEqual([]);
  });
});
