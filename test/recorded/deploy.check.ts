import { expect, it } from "vitest";
import { readXml } from "../../src/simulator/appliance/wire/read-xml.ts";
import { writeXml } from "../../src/simulator/appliance/wire/write-xml.ts";
import { DEPLOYMENTS, USERS } from "../support/company.ts";
import { startSite } from "../support/site.ts";
import { sent } from "../support/steps.ts";
import { differences, recorded, recordings } from "./recordings.ts";

const WAIT = 60_000;

const BY_FLAGS = `deploy Test --name by-flags --set storage_pool_name=pool_select
  --set storage_pool_name-1=$new$ --set $new$storage_pool_name-1=fast
  --set "Node (Software Only)-3.server_pool=Test"`.replaceAll("\n", "");

/** Each entry, and the label that it brings into the form. */
const BY_FORM = [
  ["Template", "Test", "Storage Pool Name"],
  ["Storage Pool Name", "Specify storage pool", "Storage Pool 1"],
  ["Storage Pool 1", "Create new storage pool...", "New Storage Pool name"],
];

it.for([
  ["powerflex-4", "json"],
  ["powerflex-4", "xml"],
  ["powerflex-3", "xml"],
])(
  "the built program deploys the recorded template on %s in %s, by flags and by the form",
  { timeout: 4 * WAIT },
  async ([product, format]) => {
    const lab = { recordings, product, config: { format } };
    const { slack, appliance, launch } = await startSite({ lab, timeout: "30s" });
    expect(await launch().ready).toBe(true);
    const operator = slack.as(USERS.operator);
    const shows = (surface, words) => surface && slack.textOf(surface).includes(words);
    const posted = (...words) =>
      slack.waitFor(
        () => slack.messages(DEPLOYMENTS).find((each) => words.every((w) => shows(each, w))),
        WAIT,
      );
    const approveAndFollow = async (name) => {
      await slack.as(USERS.approver).click(await posted("Approval needed", name), "Approve");
      await posted(`${name} · Complete`);
    };

    await operator.command(BY_FLAGS);
    await approveAndFollow("by-flags");

    await operator.command("deploy");
    await slack.waitFor(() => shows(operator.modal(), "Template"), WAIT);
    for (const [label, entry, next] of BY_FORM) {
      await operator.fill(label, entry);
      await slack.waitFor(() => shows(operator.modal(), next), WAIT);
    }
    await operator.fill("New Storage Pool name", "fast");
    await operator.fill("Node Pool", "Test", { nth: 2 });
    await operator.fill("Name", "by-form");
    await operator.submit();
    await approveAndFollow("by-form");

    const template = recorded("template-for-deployment");
    const served = format === "xml" ? readXml(writeXml("template", template)).value : template;
    expect(sent(appliance).map((each) => each.format)).toEqual([format, format]);
    for (const { rawBody } of sent(appliance)) {
      const { serviceTemplate, ...order } =
        format === "xml" ? readXml(rawBody).value : JSON.parse(rawBody);
      expect(order).toEqual({
        deploymentName: expect.stringMatching(/^by-/),
        deploymentDescription: expect.any(String),
        updateServerFirmware: true,
        firmwareRepositoryId: template.firmwareRepository.id,
      });
      const changed = differences(served, serviceTemplate);
      expect(changed.map(([, value]) => value)).toEqual(["pool_select", "$new$", "fast", "43"]);
      for (const [path] of changed) expect(path).toMatch(/parameters\/\d+\/value$/);
    }
    expect(slack.violations).toEqual([]);
  },
);
