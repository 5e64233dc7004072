import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { DEPLOYMENTS } from "../support/company.ts";
import { requested, sent } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";
import { differences, recorded, recordings } from "./recordings.ts";

const replay = (product, format) =>
  startWorld({ appliances: { lab: { recordings, product, config: { format } } } });

describe.each(["asm", "powerflex-4"])(
  "replies recorded from a real appliance, read as %s",
  (product) => {
    it("are listed and shown", async () => {
      const { viewer } = await replay(product, "json");
      const shown = async (command) => (await viewer.run(command)).text;

      const [device] = recorded("devices");
      expect(await shown("devices --health red")).toContain(device.displayName);
      const detail = await shown(`device show ${device.serviceTag}`);
      for (const fact of ["displayName", "serviceTag", "ipAddress", "model", "healthMessage"])
        expect(detail).toContain(device[fact]);

      expect(await shown("templates")).toMatch(
        /^2 templates\n.*\nStorage- 100Gb +Storage Only 4 Node.*\nTest +–$/,
      );
      expect(await shown("template show Storage- 100Gb")).toContain("PowerFlex Cluster");
      expect(await shown("template show Test")).toMatch(
        /Node \(Software Only\)-3 · Server · asks for 2 values/,
      );

      expect(await shown("deployments")).toMatch(
        /^2 deployments\n.*\n✅ Test-Update - K +Complete +block-only\n✅ TestCreate +Complete +Test$/,
      );
      expect(await shown("deployment show Test-Update - K")).toContain("block-legacy-gateway");
      const deployment = await shown("status TestCreate");
      for (const { serviceTag } of recorded("deployments-full")[0].deploymentDevice)
        expect(deployment).toContain(serviceTag);
      expect(await shown("logs TestCreate")).toContain("has none");
    });
  },
);

describe("sent back to the appliance", () => {
  it("the recorded deployment has nothing changed but its teardown flags", async () => {
    const world = await replay("asm", "json");
    const request = await requested(world, "teardown TestCreate");
    // The other recorded deployment uses the same gateway.
    expect(world.text(request)).toMatch(
      /(• Server .*\n){3}Will be kept\n• Cluster .*also used by Test-Update - K/,
    );
    await world.approver.click(request, "Approve");

    const [put, ...others] = sent(world.appliance);
    expect(others).toEqual([]);
    expect(differences(recorded("deployments-full")[0], JSON.parse(put.rawBody))).toEqual([
      ["/teardown", true],
      ...[1, 2, 3].map((index) => [`/serviceTemplate/components/${index}/teardown`, true]),
    ]);
  });

  it("the recorded deployment gains a copy of a node, and nothing else", async () => {
    const world = await replay("powerflex-4", "json");
    const [before] = recorded("deployments-full");
    const original = before.serviceTemplate.components[1];
    const request = await requested(world, `scale TestCreate --add ${original.name}`);
    expect(world.text(request)).toMatch(/Its host name.*\n• OS Credential\n• \d+ OS settings/);
    await world.approver.click(request, "Approve");

    const body = JSON.parse(world.appliance.writes()[0].rawBody);
    const copy = body.serviceTemplate.components.pop();
    expect(body).toEqual({ ...before, retry: true, scaleUp: true });
    const changed = differences(original, copy).filter(([, value]) => value !== null);
    expect(changed.map(([, value]) => value)).toEqual([copy.id, copy.name, "standby_mdm"]);
    expect(copy.resources.slice(1)).toEqual(original.resources.slice(1));
  });

  it("the recorded template asks only for what applies, and differs only by the values given", async () => {
    const world = await replay("powerflex-4", "json");
    const { operator } = world;
    const labels = () =>
      operator.modal().blocks.flatMap(({ type, label }) => (type === "input" ? label.text : []));
    await operator.run("deploy");
    await operator.fill("Template", "Test");
    const perNode = ["Node Source", "Node Pool"];
    expect(labels()).toEqual([
      ...[
        "Template",
        "Name",
        "Lease",
        "Protection Domain Name",
        "Protection Domain Name Template",
        "Storage Pool Name",
      ],
      ...[
        "Number of Storage Pools",
        "Storage Pool Name Template",
        "Powerflex System Name",
        "PowerFlex MDM Virtual IP Source",
      ],
      ...[perNode, perNode, perNode].flat(),
    ]);

    await operator.fill("Storage Pool Name", "Specify storage pool");
    await operator.fill("Storage Pool 1", "Create new storage pool...");
    await operator.fill("New Storage Pool name", "fast");
    expect(labels()).not.toContain("Storage Pool 2");
    await operator.fill("Node Pool", "Test", { nth: 2 });
    await operator.submit();
    await world.approver.click(world.find(DEPLOYMENTS, "also updates the firmware"), "Approve");

    const { serviceTemplate } = JSON.parse(sent(world.appliance)[0].rawBody);
    const changed = differences(recorded("template-for-deployment"), serviceTemplate);
    expect(changed.map(([, value]) => value)).toEqual(["pool_select", "$new$", "fast", "43"]);
    for (const [path] of changed) expect(path).toMatch(/parameters\/\d+\/value$/);
  });
});

it("manifest.yml is valid against Slack's schema", () => {
  const validate = new Ajv({ strict: false, logger: false }).compile(
    JSON.parse(readFileSync(process.env.MANIFEST_SCHEMA, "utf8")),
  );
  validate(parse(readFileSync("manifest.yml", "utf8")));
  expect(validate.errors).toBeNull();
  expect(validate({ display_information: {} })).toBe(false);
});
