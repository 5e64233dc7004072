import { describe, expect, it } from "vitest";
import { redeclared } from "../../src/asm/edits/template-file.ts";
import { MARKER_SECRET } from "../../src/simulator/appliance/index.ts";
import { DEFAULT_SCOPES } from "../../src/simulator/slack/index.ts";
import { DEPLOYMENTS } from "../support/company.ts";
import { NAMED_PASSWORD, startConsole, TYPED_PASSWORD } from "../support/console.ts";
import { KEY, placesWith } from "../support/secrets.ts";

const ADD = "credential add idrac --type server --username root";

const leaks = (world) => placesWith(world, MARKER_SECRET, NAMED_PASSWORD, TYPED_PASSWORD);

async function answer({ admin }, entries) {
  for (const [label, entry] of Object.entries(entries)) await admin.fill(label, entry);
  await admin.submit();
  return admin.sees();
}

describe("an admin's password", () => {
  it("goes from a form or the config to the appliance, and nowhere else", async () => {
    const config = { approvals: { required: { admin: 1 } } };
    const { world, lab, ask } = await startConsole({ env: KEY, config });
    const steps = [
      [ADD, { Password: TYPED_PASSWORD }, TYPED_PASSWORD],
      ["credential edit idrac", { "New password": "secret:idrac" }, NAMED_PASSWORD],
      [
        "settings proxy a.example.com:80 --username asm",
        { "Password of asm": TYPED_PASSWORD },
        TYPED_PASSWORD,
      ],
    ];
    for (const [command, entries, password] of steps) {
      await ask(command);
      expect(await answer(world, entries)).toContain("waits for 1 approval");
      await world.approver.click(world.find(DEPLOYMENTS, "Approval needed"), "Approve");
      expect(lab.writes().at(-1).rawBody).toContain(password);
    }
    const reads = ["credentials", "settings", "settings test-proxy", "device export"];
    for (const command of [...reads, "template export EsxiCluster"]) await ask(command);
    expect(world.slack.files).toHaveLength(2);
    expect(await leaks(world)).toEqual([]);
  });

  it("is refused in command text, and is then nowhere", async () => {
    const { world, refused } = await startConsole();
    await refused({
      [`${ADD} --password ${TYPED_PASSWORD}`]: "If that was a real password, change it.",
      [`credential edit nobody --password ${TYPED_PASSWORD}`]: "change it",
      [`template export OneServer --password ${TYPED_PASSWORD}`]: "change it",
      [`settings proxy asm:${TYPED_PASSWORD}@10.0.0.1:3128`]: "with no login in it",
    });
    // The inbox held each command until it was answered, and SQLite's log keeps that for a while.
    await world.restart();
    expect(await leaks(world)).toEqual([]);
  });

  it("is not asked for in a dry run, and is asked for by a button if the form cannot open", async () => {
    const { world, lab, ask } = await startConsole({ env: KEY });
    expect(await ask(`${ADD} --dry-run`)).toContain("Dry run: Add the credential idrac");
    world.slack.inject({
      method: "views.open",
      times: 1,
      fault: { kind: "error", error: "expired_trigger_id" },
    });
    const { message } = await world.admin.run(ADD);
    await world.admin.click(message, "Fill in");
    await world.admin.fill("Password", "secret:nonesuch");
    expect((await world.admin.submit()).errors.Password).toContain("no secret of that name");
    expect(await answer(world, { Password: TYPED_PASSWORD })).toContain("✅");
    expect((await world.admin.click(message, "Fill in")).text).toContain("sent already");
    expect(lab.writes()).toHaveLength(1);
  });
});

describe("a template file", () => {
  const FILE = `<ServiceTemplate><templateName>T</templateName><password>${TYPED_PASSWORD}</password></ServiceTemplate>`;

  it("is not stored while it waits, so unlike a typed password it needs no key", async () => {
    const config = { approvals: { required: { admin: 1 } } };
    const { world, lab, ask, refused } = await startConsole({ config });
    await refused({ [ADD]: "--password secret:NAME" });
    await ask("template import New --dry-run");
    expect(await answer(world, { "Template file": FILE })).toContain("Nothing was changed");
    await ask("template import New");
    await answer(world, { "Template file": FILE });
    expect(await leaks(world)).toEqual([]);
    expect(lab.writes()).toEqual([]);
    await world.approver.click(world.find(DEPLOYMENTS, "Approval needed"), "Approve");
    expect(lab.template("New").password).toBe(TYPED_PASSWORD);
  });

  it("travels under a password on PowerFlex 4", async () => {
    const { world, lab, ask } = await startConsole({ env: KEY, lab: { product: "powerflex-4" } });
    await ask("template export EsxiCluster");
    const password = { "The file's password": TYPED_PASSWORD };
    expect(await answer(world, password)).toContain("encrypted with the password that you gave");
    const [{ content, channel }] = world.slack.files;
    expect(channel).toBe("C0GENERAL");
    await ask("template import Wrong --password secret:idrac");
    expect(await answer(world, { "Template file": content })).toContain("The appliance refused it");
    await ask("template import Right");
    await answer(world, { "Template file": content, ...password });
    expect(lab.template("Right").components).toHaveLength(5);
    expect(await leaks(world)).toEqual([]);
  });

  it("is taken in UTF-16 too, as Windows saves it", async () => {
    const { world, lab, ask } = await startConsole();
    await ask("template export OneServer");
    const body = world.slack.files[0].content.replace(/^<\?xml.*?\?>/, "");
    const text = `<?xml version="1.0" encoding="UTF-16"?>${body.replace("Host Name", "Hôte")}`;
    const files = {
      Marked: Buffer.from(`\ufeff${text}`, "utf16le"),
      Unmarked: Buffer.from(text, "utf16le").swap16(),
    };
    for (const [name, content] of Object.entries(files)) {
      await ask(`template import ${name}`);
      expect(await answer(world, { "Template file": content })).toContain("Imported the template");
      expect(JSON.stringify(lab.template(name))).toContain("Hôte");
    }
  });

  it.each(["UTF-16", "utf-16-be", "utf_16_le", "ISO-10646-UCS-2"])(
    "is declared as UTF-8, where it said %s",
    (name) => {
      const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?><a/>`;
      expect(redeclared(declaring(name))).toBe(declaring("UTF-8"));
    },
  );

  it("is refused with the next step if it is too large, or Slack does not hand it over", async () => {
    const { world, lab, ask } = await startConsole();
    const imported = async (content) => {
      await ask("template import New");
      return answer(world, { "Template file": content });
    };
    expect(await imported("x".repeat(4 * 1024 * 1024 + 1))).toContain("up to 4 MB");
    expect(await imported("\0")).toContain("is not text");
    world.slack.setScopes(DEFAULT_SCOPES.filter((scope) => !scope.startsWith("files:")));
    expect(await imported(FILE)).toContain("files:read");
    expect(await ask("template export OneServer")).toMatch(/missing_scope.*files:write/);
    expect(lab.writes()).toEqual([]);

    // The request carries the bot's token, so it goes to Slack alone.
    const download = world.bot.services.surfaces.download(`${lab.url}/files-pri/F1`);
    await expect(download).rejects.toMatchObject({ code: "invalid" });
  });
});
