import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { parse } from "yaml";
import { DEFAULT_SCOPES } from "../../src/simulator/slack/index.ts";
import { ALERTS, DEPLOYMENTS, USERS } from "../support/company.ts";
import { startProgram } from "../support/program.ts";
import { setScene } from "./scene.ts";
import { inTerminal, KEYS } from "./terminal.ts";

const PASSWORD = ` pä$$ #"w\${x}\\ 密 `;

const flagsFor = ({ slack, appliance }) => [
  ...["init", "--command=/asm", `--bot-token=${slack.botToken}`, `--app-token=${slack.appToken}`],
  ...[`--url=${appliance.url}`, `--username=${appliance.username}`],
];

it("takes a new user, mistakes and all, from an empty folder to a first answer", async () => {
  const scene = await setScene({ slack: { command: "/lab" }, lab: { product: "powerflex-3" } });
  const { slack, appliance, cwd } = scene;
  appliance.setPassword(PASSWORD);
  slack.setChannel(ALERTS, { member: false });
  slack.setUser(USERS.lead, { name: "Zoë O'Neil: #1" });
  const { answer, sees, screen, exited } = inTerminal(["init"], scene);

  await answer("What should the slash command", "My Lab");
  await sees("small letters");
  await answer("What should the slash command", "lab");
  await answer("Bot token", slack.appToken);
  await sees("must start with xoxb-");
  await answer("Bot token", "xoxb-old");
  await sees("Slack refused SLACK_BOT_TOKEN");
  await answer("Bot token", ` ${slack.botToken} `);
  await answer("App token", slack.botToken);
  await sees("must start with xapp-");
  await answer("App token", slack.appToken);

  await answer("The appliance's address", appliance.url.replace("https", "http"));
  await sees("must be an HTTPS address");
  await answer("The appliance's address", `${appliance.url}/ui/index.html`);
  await sees(appliance.fingerprint);
  expect(appliance.requests, "before the yes").toEqual([]);
  await answer("Does the appliance's console", "y", "");
  await answer("The bot's user name", appliance.username);
  await answer("Its password", "hunter2");
  await answer("Too many refused logins");
  await answer("The bot's user name");
  await answer("Its password", PASSWORD);
  await answer("Which product", "3");
  await sees("It is PowerFlex Manager 3.");

  await answer("Which channel is for deployments", "#dep");
  await answer("Which channel is for alerts", "alerts");
  await sees("/invite @asm-bot");
  slack.setChannel(ALERTS, { member: true });
  await answer("Look again?");
  await answer("Who are the admins?", "admin");
  await answer("Anyone else?");
  await answer("Who else may deploy", "operator");
  await answer("Anyone else?", "zoe");
  await answer("Anyone else?");
  await answer("Who approves?", "@approvers");
  await answer("Anyone else?");
  await answer("Who is on call", "oncall-");
  await answer("Anyone else?");
  await answer("Who else may look?");
  await sees("0 failed");
  expect(await exited).toBe(0);

  for (const secret of [slack.botToken, slack.appToken, "hunter2", "pä$$"]) {
    expect(screen()).not.toContain(secret);
  }
  const link = new URL(/https:\/\/api\.slack\.com\S+/.exec(screen())[0]);
  expect(JSON.parse(link.searchParams.get("manifest_json")).features.slash_commands).toMatchObject([
    { command: "/lab" },
  ]);
  expect(scene.files()).toEqual([".env", "asm-bot.yml"]);
  expect(statSync(join(cwd, ".env")).mode & 0o777).toBe(0o600);
  expect(scene.read("asm-bot.yml")).toContain(
    `  operator:\n    - U0OPERATOR # @operator\n    - U0LEAD # @Zoë O'Neil: #1\n`,
  );

  const bot = await startProgram({ cwd, env: { PORT: "0" } });
  onTestFinished(() => bot.stop("SIGKILL"));
  const welcome = await slack.waitFor(() => slack.messages(DEPLOYMENTS)[0]);
  expect(slack.textOf(welcome)).toContain("/lab deployments");
  const list = await slack.as(USERS.viewer).command("deployments");
  expect(slack.textOf(await list.answer())).toContain("build-farm");
});

it("takes ids from an app that may read no list", async () => {
  const scopes = DEFAULT_SCOPES.filter((scope) => !scope.endsWith(":read"));
  const scene = await setScene({ slack: { scopes } });
  const { fingerprint, password } = scene.appliance;
  const given = [`--fingerprint=${fingerprint}`, `--password=${password}`, "--oncall=none"];
  const { answer, sees, exited } = inTerminal([...flagsFor(scene), ...given], scene);

  await sees("The app lacks channels:read");
  await answer("Which channel is for deployments", "deployments");
  await sees("About tab");
  await answer("Which channel is for deployments", DEPLOYMENTS);
  await answer("Which channel is for alerts", ALERTS);
  await answer("Who are the admins?", `${USERS.admin}, ${USERS.lead}`);
  await answer("Who else may deploy");
  await answer("Who approves?", USERS.approver);
  await answer("Who else may look?");
  expect(await exited).toBe(0);
  expect(parse(scene.read("asm-bot.yml"))).toMatchObject({
    channels: { deployments: DEPLOYMENTS, alerts: ALERTS },
    roles: { admin: [USERS.admin, USERS.lead], operator: [], approver: [USERS.approver] },
  });
});

it.each([
  ["Ctrl-C", KEYS.ctrlC],
  ["Ctrl-D", KEYS.ctrlD],
])("writes nothing after %s", async (_name, key) => {
  const scene = await setScene();
  const { sees, press, exited } = inTerminal(flagsFor(scene), scene);
  await sees("Does the appliance's console");
  press(key);
  await sees("Nothing was written.");
  expect(await exited).toBe(130);
  expect(scene.files()).toEqual([]);
});

it("can be stopped while it waits for Slack", async () => {
  const scene = await setScene();
  scene.slack.inject({ method: "auth.test", fault: { kind: "delay", ms: 3000 } });
  const { sees, press, exited } = inTerminal(flagsFor(scene), scene);
  await sees("Asking Slack");
  press(KEYS.ctrlC);
  await sees("Nothing was written.");
  expect(await exited).toBe(130);
});

it.each([
  ["a certificate", {}, "no password was sent"],
  ["a file that exists", { ".env": "A=1\n" }, "Nothing was written"],
])("takes a bare Enter for a no to %s", async (_name, files, outcome) => {
  const scene = await setScene({ files });
  const { answer, sees, exited } = inTerminal(flagsFor(scene), scene);
  await answer("");
  await sees(outcome);
  expect(await exited).toBe(1);
  expect(scene.appliance.requests).toEqual([]);
  expect(Object.fromEntries(scene.files().map((name) => [name, scene.read(name)]))).toEqual(files);
});
