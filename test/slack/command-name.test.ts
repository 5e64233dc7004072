import { describe, expect, it } from "vitest";
import { CATALOG } from "../../src/commands/catalog.ts";
import { commandName } from "../../src/config/values.ts";
import { parseContent } from "../../src/simulator/slack/index.ts";
import { fields, lines, preformatted, section } from "../../src/slack/blocks.ts";
import { message } from "../../src/slack/message.ts";
import { code, md } from "../../src/slack/mrkdwn.ts";
import { messageFor } from "../../src/slack/rewrite.ts";
import { like, setUp } from "../doctor/examination.ts";
import { requested } from "../support/steps.ts";
import { startWorld } from "../support/world.ts";

const LONGEST = `/${"l".repeat(31)}`;

describe("a renamed command", () => {
  it("leaves no /asm in any answer, card, form or Home tab", async () => {
    const world = await startWorld({ config: { command: LONGEST } });
    const { admin, guest, operator, slack } = world;
    for (const { name, examples, changes } of CATALOG.commands) {
      await admin.run(`help ${name}`);
      await admin.run(changes ? `${examples[0]} --dry-run` : examples[0]);
    }
    await Promise.all([admin.run("help"), admin.run("stauts"), guest.run("status")]);
    await Promise.all([admin.openHome(), guest.openHome()]);
    const card = await requested(world, "teardown build-farm");
    await world.bot.services.store.outbox.post(card.channel, message("See `/asm requests`."));
    await operator.run("deploy");
    await operator.fill("Template", "OneServer");
    await world.pass("3h");
    await operator.submit();

    const said = [...slack.calls.map(({ args }) => args), operator.modal()];
    const naming = (name) =>
      said.map((each) => JSON.stringify(each)).filter((x) => x.includes(name));
    expect(naming("/asm")).toEqual([]);
    expect(naming("more than Slack can show")).toEqual([]);
    expect(operator.sees()).toContain(`${LONGEST} deploy`);
    expect(slack.textOf(guest.home())).toContain(`${LONGEST} whoami`);
    expect(world.read(card.channel)).toContain(`See ${LONGEST} requests`);
  });

  it("is answered by the name that Slack gives, and leaves people's words alone", async () => {
    const world = await startWorld({ config: { command: "/lab" }, slack: { command: "/rack" } });
    expect((await world.viewer.run("help status")).text).toContain("/rack status");
    const card = await requested(world, "teardown build-farm");
    const { message: denial } = await world.approver.click(card, "Deny");
    await world.approver.click(denial, "Add a reason");
    await world.approver.fill("Reason", "Run `/asm status` in the other bot");
    await world.approver.submit();
    expect(world.text(card)).toContain("Run /asm status in the other bot");
  });

  it("is named by doctor", async () => {
    const { slack, doctor } = await setUp({ until: "Slack" });
    slack.setScopes(["chat:write"]);
    const env = { SLACK_APP_TOKEN: "", SLACK_SIGNING_SECRET: "any" };
    const report = await doctor({ env, config: { command: "/lab" } });
    expect(report.unchecked).toContainEqual(like(/\/lab whoami.*message_menu_options_url/));
    expect(JSON.stringify(report)).not.toMatch(/\/asm\b(?!-)/);
  });

  it("changes neither log lines nor paths", () => {
    const log = "Ran `/asm status`";
    const untouched = message("Logs", [preformatted(log), section(md`${code("/asm/log")} /asm`)]);
    expect(messageFor("/lab", untouched)).toEqual(untouched);
  });

  it("stays within Slack's limits, and loses no line of a list", () => {
    const many = (amount) => Array.from({ length: amount }, () => code("/asm help"));
    const list = messageFor(LONGEST, message("List", lines(many(240))));
    expect(JSON.stringify(parseContent(list)).split(LONGEST)).toHaveLength(241);
    const dense = md`${"`/asm` ".repeat(140)}`;
    const full = message(dense, [fields({ dense }), ...Array(8).fill(section(dense))]);
    expect(() => parseContent(messageFor(LONGEST, full))).not.toThrow();
  });

  it.each(["lab", "/", "/Lab", "/my lab", "/a/b", "/a`b", "/<!here>", `${LONGEST}l`])(
    "cannot be called %s",
    (name) => expect(commandName.safeParse(name).success).toBe(false),
  );
});
