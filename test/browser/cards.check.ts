import { join } from "node:path";
import { expect, it } from "vitest";
import { startDemo, visit } from "./visitor.ts";

// SCREENSHOTS=FOLDER keeps a picture of each card at each width, to be looked through.
const { SCREENSHOTS } = process.env;
const WIDTHS = [390, 1200];
const height = 1800;
/** What is left when markup was not understood, or a value was missing. */
const LEFTOVERS = /:[a-z_]+:|<[@#!]|<http|&(amp|lt|gt);|[*`]|undefined|NaN|\[object/;

/** What each person types, with words that only the right answer has. */
const READS = {
  Operator: {
    mine: "Your deployments",
    status: "deployments",
    "status web1": "How to reach it",
    deployments: "build-farm",
    devices: "Service tag",
    "template show EsxiCluster": "Administrator Password",
    "logs web1": "Log of web1",
    capacity: "7 of 8",
    "capacity TwoServers": "does not fit",
    queue: "web2",
    requests: "Tear down web1",
    usage: /server-hours.*: under 0\.1/s,
    help: "Inventory",
    deploi: "deploy",
  },
  "On-call": {
    health: "input lost",
    alerts: "open incident",
    ack: "Acknowledge",
    "diagnose rack-12": "Last log entries",
    "rack-12": "Health history",
    "silence rack-05 for 2h": "silenced",
    silences: "rack-05",
  },
  Admin: {
    audit: "audit trail",
    roles: "approver",
    "chassis show chassis-1": "Power supplies",
    "firmware update rack-11 --dry-run": "RCK0011",
  },
};

it("every kind of card is drawn in full, on a phone and at a desk", {
  timeout: 480_000,
}, async () => {
  const visitor = await visit(await startDemo(), { width: 1200, height });
  const { page, type, card, press, become, open, control, dialog, fits } = visitor;
  let number = 0;
  async function look(name, element) {
    expect(await element.innerText(), name).not.toMatch(LEFTOVERS);
    const file = `${String(++number).padStart(2, "0")}-${name.replace(/\W+/g, "-")}.png`;
    for (const width of WIDTHS) {
      await page.setViewportSize({ width, height });
      await fits(`${name} at ${width}`);
      if (SCREENSHOTS) await element.screenshot({ path: join(SCREENSHOTS, `${width}-${file}`) });
    }
  }
  const ask = async (line, words) => look(line, await type(`/asm ${line}`, words));

  await ask("deploy TwoServers --name web1", "web1");
  await look("running", await card(/web1 · .*2 components/s));
  await ask("deploy TwoServers --name web2", "Wait in the queue");
  await press("Wait in the queue");
  await look("queued", await card("Number 1 in the queue"));
  await look("ready", await card("web1 · Complete"));
  await control("Fail a device");
  await open("alerts");
  await look("alert", await card("input lost"));
  await open("deployments");
  await ask("teardown web1 --reason the test is over", "1 approval");
  await look("approval", await card("Approval needed"));
  await open("Home");
  await look("home", page.locator(".home", { hasText: "Your share of the lab" }));
  await open("deployments");

  for (const [person, reads] of Object.entries(READS)) {
    await become(person);
    for (const [line, words] of Object.entries(reads)) await ask(line, words);
  }

  await control("Fail the next deployment");
  await become("Approver");
  await press("Approve", await card("Approval needed"));
  await look("confirmation", dialog);
  await press("Approve", dialog);
  await look("approved", await card(/Tear down web1.*Approved by/s));
  await look("failed", await card("web2 · Failed"));

  await open("alerts");
  await control("Set off a storm");
  await look("storm", await card(/devices failed.*checked/s));
  await control("Repair every device");
  await look("recovered", await card("devices have recovered"));
  await ask("capacity", "16 servers");

  await become("Sam");
  await open("storage");
  await ask("deploy TwoServers --name more", "quota");
  await ask("give scratch @operator", "offered");
  await become("On-call");
  await ask("freeze --for 2d --reason Yearly audit", "frozen");
  await open("alerts");
  await control("Unplug the appliance");
  await look("unplugged", await card(/lab is (unreachable|unavailable)/));
});
