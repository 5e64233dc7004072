import { describe, expect, it } from "vitest";
import { Redraws } from "../../src/chat/dispatch/redraws.ts";
import { parseView } from "../../src/simulator/slack/index.ts";
import { section } from "../../src/slack/blocks.ts";
import { input, textBox } from "../../src/slack/inputs.ts";
import { join } from "../../src/slack/mrkdwn.ts";
import { homeView, modal } from "../../src/slack/views.ts";
import { callsOf } from "../support/fault-steps.ts";
import { parameterIn } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const times = (length, make) => Array.from({ length }, (_, n) => make(n));

describe("a view that is too large for Slack", () => {
  const wide = "語".repeat(999);

  it("is cut, and says so", () => {
    const home = homeView(times(99, () => section(join([wide, wide, wide], ""))));
    expect(JSON.stringify(parseView(home))).toContain("left out");
  });

  it("is refused if it is a form", () => {
    const form = { id: "f", submit: "Send", subject: "" };
    const inputs = times(99, (n) => input({ id: `i${n}`, label: "Value" }, textBox(wide)));
    expect(() => modal({ title: "Form", form }, inputs)).toThrow("more than Slack can show");
  });

  it("becomes several pages of the deploy form, which ask for everything", async () => {
    const { operator, appliance } = await startWorld();
    const options = times(100, (n) => ({ name: `${n} ${"é".repeat(70)}`, value: `v${n}` }));
    const menu = (n) => ({ type: "ENUMERATED", required: n === 13, options });
    const parameters = times(14, (n) => ({ ...menu(n), id: `p${n}`, displayName: `Menu ${n}` }));
    appliance.addTemplate({ name: "Menus", components: [{ name: "Server", parameters }] });
    await operator.run("deploy Menus --name menus");
    const asked = [];
    for (let page = 1; page <= 3; page++) {
      asked.push(...operator.sees().match(/Menu \d+/g));
      if (page === 3) await operator.fill("Menu 13", options[7].name);
      await operator.submit();
    }
    expect(asked).toEqual(parameters.map(({ displayName }) => displayName));
    expect(parameterIn(appliance.deployment("menus"), "Server", "p13")).toBe("v7");
  });
});

describe("a form", () => {
  it("never sends back the part that it can show of a longer value", async () => {
    const { operator, appliance } = await startWorld();
    const value = "x".repeat(3001);
    const parameters = [
      { id: "script", type: "TEXT", value, maxLength: 9999 },
      { id: "role", required: true },
    ];
    appliance.addTemplate({ name: "Long", components: [{ name: "Server", parameters }] });
    await operator.run("deploy Long --name long");
    await operator.fill("role", "web");
    await operator.submit();
    expect(parameterIn(appliance.deployment("long"), "Server", "script")).toHaveLength(3001);
  });

  it("ends on its answer when that overtakes the acknowledgement", async () => {
    const world = await startWorld();
    const { operator, slack } = world;
    await operator.run("deploy");
    await operator.fill("Template", "OneServer");
    slack.delayAcks(600);
    await operator.submit();
    expect(operator.sees()).toContain("Started ");
  });

  it("shows the last of two quick choices, though the first was slow to arrive", async () => {
    const world = await startWorld();
    const { operator, slack } = world;
    await operator.run("deploy");
    slack.inject({ method: "views.update", fault: { kind: "delay", ms: 300 } });
    await slack.as(operator.id).fill("Template", "OneServer");
    await operator.fill("Template", "TwoServers");
    expect(operator.sees()).toContain("Name: TwoServers");
    expect(callsOf(world, "views.update").map(({ error }) => error)).toContain("hash_conflict");
  });

  it("is not redrawn for a change that Slack delivers after the submission", async () => {
    const shown = [];
    const redraws = new Redraws({ updateModal: async (_modal, view) => shown.push(view) });
    redraws.noteReplaced("V1", "first page");
    for (const hash of ["first page", "next page"])
      await redraws.redraw("V1", hash, async () => hash);
    expect(shown).toEqual(["next page"]);
  });

  it("is not brought back by a redraw that was on its way when it was sent", async () => {
    const world = await startWorld();
    const { operator, slack } = world;
    await operator.run("deploy");
    await operator.fill("Template", "TwoServers");
    const updates = callsOf(world, "views.update").length;
    slack.inject({ method: "views.update", fault: { kind: "delay", ms: 600 } });
    await slack.as(operator.id).fill("Template", "OneServer");
    await slack.waitFor(() => callsOf(world, "views.update").length > updates);
    await operator.submit();
    expect(operator.sees()).not.toContain("[Deploy]");
  });
});
