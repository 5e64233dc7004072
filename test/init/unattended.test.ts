import { lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseDotenv } from "../../src/config/dotenv.ts";
import { loadSettings } from "../../src/config/settings.ts";
import { converse } from "../../src/init/conversation.ts";
import { unattended } from "../../src/init/dialogue/unattended.ts";
import { readFlags } from "../../src/init/flags.ts";
import { ALERTS, DEPLOYMENTS, ONCALL_GROUP, USERS, workspace } from "../support/company.ts";
import { runProgram } from "../support/program.ts";
import { setScene } from "./scene.ts";

/** A script that has every answer. `run` takes those that it gives differently. */
async function script(options) {
  const scene = await setScene(options);
  const { slack, appliance, cwd } = scene;
  const { url, fingerprint, username, password } = appliance;
  const answers = {
    ...{ botToken: slack.botToken, appToken: slack.appToken, url, fingerprint, username, password },
    ...{ deploymentsChannel: "#deployments", alertsChannel: ALERTS, viewer: "everyone" },
    ...{ admin: "@admin", operator: "operator, viewer", approver: "none", oncall: "oncall-team" },
  };
  const variables = () => ({
    ...(scene.files().includes(".env") && parseDotenv(scene.read(".env"), ".env")),
    ...scene.env,
    ASM_BOT_CONFIG: join(cwd, "asm-bot.yml"),
  });
  const run = (changes) => {
    const flags = readFlags(JSON.parse(JSON.stringify({ ...answers, ...changes })));
    return converse({ ...unattended(() => {}), flags }, variables(), join(cwd, ".env"));
  };
  return { ...scene, run, settings: () => loadSettings(variables()) };
}

describe("init with no terminal", () => {
  it("names every missing flag at once, and calls nobody", async () => {
    const { slack, cwd, env, files } = await setScene();
    const { code, stderr } = await runProgram(["init", "--admin", "none"], {
      cwd,
      env: { ...env, SLACK_BOT_TOKEN: slack.botToken },
    });
    expect(code).toBe(1);
    expect(stderr.match(/--[a-z-]+/g).join(" ")).toBe(
      "--app-token --url --username --password --deployments-channel --alerts-channel " +
        "--viewer --operator --approver --oncall",
    );
    expect([slack.calls, files()]).toEqual([[], []]);
  });

  it("writes ids with their names, from every page of an organization's lists", async () => {
    const { run, read, settings, slack, appliance } = await script({ slack: { orgWide: true } });
    slack.setChannel(DEPLOYMENTS, { private: true });
    slack.inject({ method: "users.list", fault: { kind: "rate-limit", retryAfter: 0 } });
    await run({ approver: "guest", fingerprint: `sha256 Fingerprint=${appliance.fingerprint}` });
    expect(
      read("asm-bot.yml"),
    ).toBe(`# docs/configuration.md describes every key. Secrets are in .env.

appliances:
  lab:
    url: ${appliance.url}
    product: asm
    username: slackbot
    password: \${ASM_PASSWORD}
    tls:
      fingerprint: ${appliance.fingerprint}
channels:
  deployments: ${DEPLOYMENTS} # #deployments
  alerts: ${ALERTS} # #alerts
roles:
  admin:
    - ${USERS.admin} # @admin
  operator:
    - ${USERS.operator} # @operator
    - ${USERS.viewer} # @viewer
  approver:
    - ${USERS.guest} # @guest
  oncall:
    - ${ONCALL_GROUP} # @oncall-team
  viewer:
    - everyone

# Deployments with these names cannot be harmed from Slack at all.
# protected: ["prod-*"]
`);
    expect(settings().env.ASM_BOT_SECRET_KEY).toMatch(/^[\w-]{43}$/);
  });

  it("names the flag of a wrong answer, and writes nothing", async () => {
    const { run, files, appliance } = await script({ slack: { rateLimits: false } });
    const refused = (changes, words) => expect(run(changes)).rejects.toThrow(words);
    await refused({ name: "a b" }, "--name: Use up to 40");
    await refused({ botToken: "xoxp-mine" }, "--bot-token: The token must start with xoxb-");
    await refused({ appToken: "xapp-old" }, "--app-token: Slack refused");
    await refused({ appToken: "xapp-…" }, "--app-token: The token holds a space or a stray");
    await refused({ fingerprint: undefined }, `--fingerprint ${appliance.fingerprint}`);
    await refused({ fingerprint: undefined, pin: false }, "no password was sent");
    await refused({ fingerprint: "AB".repeat(32) }, "--fingerprint: The certificate is another");
    await refused({ fingerprint: "AB".repeat(20) }, "--fingerprint: That is not a SHA-256");
    await refused({ password: `'both"` }, /--password: .*ASM_PASSWORD_FILE/);
    await refused({ domain: "CORP" }, "Give --product");
    expect(appliance.requests).toEqual([]);
    await refused({ alertsChannel: "alert" }, /--alerts-channel: .*Did you mean.*alerts/);
    await refused({ admin: "stranger" }, "--admin: The bot sees no person or group");
    await refused({ admin: " " }, "--admin: It is empty. For nobody, give none.");
    expect(files()).toEqual([]);
  });

  it("takes a name with a comma, but not for two people that it spells", async () => {
    const users = [
      ...workspace().users,
      { id: "U0DOE", name: "Doe, Jo" },
      { id: "U0BOTH", name: "operator, viewer" },
    ];
    const { run, settings } = await script({ slack: { users } });
    await run({ admin: "@Doe, Jo, admin" });
    expect(settings().config.roles).toMatchObject({
      admin: ["U0DOE", USERS.admin],
      operator: [USERS.operator, USERS.viewer],
    });
  });

  it.each([
    ["asm", "ASMLOCAL"],
    ["powerflex-3", "VXFMLOCAL"],
    ["powerflex-4", undefined],
  ])("finds out %s, and tries a wrong password on the account once", async (product, domain) => {
    const { run, settings, appliance } = await script({ lab: { product } });
    const refusedForAccount = () =>
      appliance.requests.filter(
        ({ refusal, body }) => refusal === "BAD_LOGIN" && body.domain === domain,
      );
    await expect(run({ password: "wrong" })).rejects.toThrow("was not repeated");
    expect(refusedForAccount()).toHaveLength(1);
    await run();
    expect(refusedForAccount()).toHaveLength(1);
    expect(settings().config.appliances.lab.product).toBe(product);
  });
});

describe("init among files that exist", () => {
  it("changes none unasked, and fills in the examples when told to", async () => {
    const examples = {
      ".env": readFileSync(".env.example", "utf8"),
      "asm-bot.yml": readFileSync("asm-bot.example.yml", "utf8"),
    };
    const { run, read, settings, cwd, appliance } = await script({ files: examples });
    await expect(run()).rejects.toThrow("give --overwrite");
    expect([read(".env"), read("asm-bot.yml")]).toEqual(Object.values(examples));

    await run({ overwrite: true });
    expect(statSync(join(cwd, ".env")).mode & 0o777).toBe(0o600);
    expect(read(".env")).toContain("# Behind a proxy:");
    expect(settings().config).toMatchObject({
      appliances: { lab: { url: appliance.url, password: appliance.password } },
      protected: ["prod-*"],
    });
  });

  it("keeps the secret key, a link, a secret's file and another appliance's password", async () => {
    const { run, read, settings, cwd, slack, appliance } = await script({
      files: { token: "xapp-simulated\n" },
    });
    writeFileSync(join(cwd, "real.env"), `SLACK_APP_TOKEN_FILE=${join(cwd, "token")}\n`);
    symlinkSync("real.env", join(cwd, ".env"));
    await run({ overwrite: true, appToken: undefined });
    const before = settings();

    appliance.setPassword("another");
    await run({ overwrite: true, appToken: undefined, name: "east", password: "another" });
    expect(settings().env).toEqual(before.env);
    expect(settings().config.appliances).toMatchObject({
      lab: before.config.appliances.lab,
      east: { password: "another" },
    });
    expect(lstatSync(join(cwd, ".env")).isSymbolicLink()).toBe(true);
    expect(read(".env")).not.toContain(slack.appToken);
  });

  it("gives each further appliance a password variable of its own, and asks for that", async () => {
    const { run, settings, appliance } = await script({ slack: { rateLimits: false } });
    await run();
    await expect(run({ overwrite: true, name: "east-1", password: undefined })).rejects.toThrow(
      /or ASM_PASSWORD_EAST_1$/,
    );
    for (const name of ["east-1", "East.1"]) {
      appliance.setPassword(name);
      await run({ overwrite: true, name, password: name });
    }
    expect(settings().config.appliances).toMatchObject({
      "east-1": { password: "east-1" },
      "East.1": { password: "East.1" },
    });
  });

  it("refuses a config that it cannot edit safely, before any question", async () => {
    const { run, cwd, slack } = await script();
    for (const [text, words] of [
      ["roles: [", "cannot be read"],
      ["roles: { admin: &us [U01], operator: *us }", "has the alias *us"],
    ]) {
      writeFileSync(join(cwd, "asm-bot.yml"), text);
      await expect(run({ overwrite: true })).rejects.toThrow(words);
    }
    expect(slack.calls).toEqual([]);
  });

  it("leaves a file that appeared during the conversation", async () => {
    const { run, cwd, files } = await script();
    const running = run();
    writeFileSync(join(cwd, "asm-bot.yml"), "mine");
    await expect(running).rejects.toThrow("has changed meanwhile");
    expect(files()).toEqual(["asm-bot.yml"]);
  });
});
