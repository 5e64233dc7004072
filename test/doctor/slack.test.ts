import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { SCOPES } from "../../src/doctor/slack/scopes.ts";
import { ALERTS, APPROVER_GROUP, DEPLOYMENTS, USERS } from "../support/company.ts";
import { like, setUp } from "./examination.ts";

const MANIFEST_SCOPES = parse(readFileSync("manifest.yml", "utf8")).oauth_config.scopes.bot;
const SLACK_ONLY = { until: "Approvals" };
const without = (...scopes) => MANIFEST_SCOPES.filter((scope) => !scopes.includes(scope));
const { operator, approver, approver2, admin, lead } = USERS;

it("names role holders outside their channel, or says what not knowing costs", async () => {
  const { slack, doctor } = await setUp(SLACK_ONLY);
  slack.setChannel(DEPLOYMENTS, { outsiders: [approver2, USERS.oncall] });
  slack.setChannel(ALERTS, { outsiders: [approver, lead, USERS.oncall], private: true });
  const config = { alerts: { escalate: [{ after: "1h", notify: [lead] }] } };
  expect((await doctor({ config })).warning).toEqual([
    like(/^Not in C0DEPLOYMENTS: U0APPROVER2 \(approver\)\. .*direct message/),
    like(/^Not in C0ALERTS: U0LEAD \(escalation\), U0ONCALL \(oncall\)\./),
  ]);

  slack.setScopes(without("groups:read"));
  const report = await doctor();
  expect(report.failed).toEqual([]);
  expect(report.warning).toContainEqual(like(/groups:read is missing.*hear nothing/));
  expect(report.unchecked).toContainEqual(like(/who is in C0ALERTS.*may hear nothing/));
});

it("checks the people, the channel and the voters of each team", async () => {
  const { slack, doctor } = await setUp(SLACK_ONLY);
  slack.setChannel(ALERTS, { outsiders: [operator] });
  const teams = {
    web: { members: [operator], approvers: [approver, USERS.viewer], channel: ALERTS },
    storage: { members: ["U0NOBODY", operator], approvers: [USERS.viewer], channel: "C0GONE" },
  };
  const report = await doctor({ config: { teams } });
  expect(report.failed).toEqual([
    like(/^C0GONE \(teams.storage.channel\) does not exist/),
    like(/^U0NOBODY \(in storage\) is nobody/),
    like(/^The team storage: 1 approval needed, from 0 approvers, so no request can pass/),
  ]);
  expect(report.warning).toEqual([
    like(/^Not in C0ALERTS: U0OPERATOR \(in web\)/),
    like(/team web \(U0VIEWER\) cannot vote without the approver role/),
    like(/team storage \(U0VIEWER\) cannot vote/),
  ]);
  expect(report.ok).toContain("The team web: 1 approval needed, from 1 approver.");

  slack.setScopes(without("usergroups:read"));
  const config = { roles: { admin: [admin] }, teams: { web: { members: [APPROVER_GROUP] } } };
  expect((await doctor({ config })).failed).toContainEqual(like(/usergroups:read is missing/));
});

describe("doctor, on tokens and scopes", () => {
  it("knows each scope of the manifest, and needs no other", async () => {
    const { slack, doctor } = await setUp(SLACK_ONLY);
    slack.setScopes(MANIFEST_SCOPES);
    expect(Object.keys(SCOPES)).toEqual(MANIFEST_SCOPES);
    expect(await doctor()).toMatchObject({ failed: [], warning: [] });
    expect(slack.calls.filter(({ error }) => error)).toEqual([]);
    expect(slack.connections()).toBe(0);
  });

  it("names each refused token, and goes on to the appliance", async () => {
    const { slack, doctor } = await setUp();
    slack.revokeToken("bot");
    slack.revokeToken("app");
    const report = await doctor();
    expect(report.failed).toEqual([
      like(/SLACK_BOT_TOKEN \(token_revoked\).*Reinstall/),
      like(/SLACK_APP_TOKEN \(invalid_auth\).*connections:write/),
    ]);
    expect(report.ok).toContainEqual(like(/Its replies decode/));
    expect(report.ok).not.toContainEqual(like(/The bot is in/));
  });

  it("does not blame the tokens for an outage", async () => {
    const { slack, doctor } = await setUp(SLACK_ONLY);
    slack.outage(true);
    const noAnswer = like(/^Slack gave no answer .*http_503.*Check the network/);
    expect((await doctor()).failed).toEqual([noAnswer, noAnswer]);
  });

  it("does not pass a signing secret, which it cannot check", async () => {
    const { doctor } = await setUp(SLACK_ONLY);
    const report = await doctor({ env: { SLACK_APP_TOKEN: "", SLACK_SIGNING_SECRET: "any" } });
    expect(report.failed).toEqual([]);
    expect(report.unchecked).toContainEqual(like(/SLACK_SIGNING_SECRET.*\/asm whoami/));
  });

  it("fails a missing scope that the config needs, and says what any other costs", async () => {
    const { slack, doctor } = await setUp(SLACK_ONLY);
    slack.setScopes(without("chat:write", "users:read", "usergroups:read", "files:write"));
    const report = await doctor();
    expect(report.failed).toEqual([
      like(/chat:write is missing.*no card or alert.*reinstall/),
      like(/users:read is missing.*`everyone`/),
      like(/usergroups:read is missing.*user group/),
    ]);
    expect(report.warning).toContainEqual(like(/files:write is missing.*exports/));
    expect(report.unchecked).toContainEqual(like(/U0ADMIN .* without users:read/));
    const named = await doctor({ config: { roles: { admin, approver } } });
    expect(named.failed).toEqual([like(/chat:write/)]);
    expect(named.warning).toHaveLength(3);
  });
});

describe("doctor, on channels", () => {
  it("finds each channel that the bot is not in, an appliance's and the digest's too", async () => {
    const { slack, doctor } = await setUp(SLACK_ONLY);
    slack.setChannel(DEPLOYMENTS, { member: false });
    slack.setChannel(ALERTS, { member: false, private: true });
    const report = await doctor({
      lab: { channels: { deployments: "C0GENERAL", alerts: "C0TYPO" } },
      config: { digest: { cron: "0 8 * * *", channel: "C0REPORTS" } },
    });
    expect(report.failed).toEqual([
      like(/not in C0DEPLOYMENTS \(channels.deployments\).*\/invite/),
      like(/C0ALERTS .* private and the bot is not in it.*\/invite/),
      like(/C0TYPO \(appliances.lab.channels.alerts\) does not exist/),
      like(/C0REPORTS \(digest.channel\) does not exist/),
    ]);
    expect(report.ok).toContainEqual(like(/The bot is in C0GENERAL/));
  });

  it("does not pass a channel that it lacks the scope to see", async () => {
    const { slack, doctor } = await setUp(SLACK_ONLY);
    slack.setScopes(without("channels:history"));
    slack.setChannel(ALERTS, { private: true });
    const report = await doctor();
    expect(report.unchecked).toContainEqual(like(/whether the bot is in C0DEPLOYMENTS/));
    expect(report.ok.filter((line) => line.includes("bot is in"))).toEqual([like(/C0ALERTS/)]);
  });
});

describe("doctor, on roles", () => {
  it("finds wrong ids, people who left, guests, and empty groups and roles", async () => {
    const { slack, doctor } = await setUp(SLACK_ONLY);
    slack.setUser(operator, { deleted: true });
    slack.setGroup("S0EMPTY", []);
    const roles = {
      operator: [operator, "U0TYPO", "S0TYPO", USERS.guest, "S0EMPTY"],
      approver,
      oncall: "everyone",
    };
    const report = await doctor({ config: { roles } });
    expect(report.failed).toEqual([
      like(/U0OPERATOR \(operator\) is operator, a bot or a deactivated/),
      like(/U0TYPO .* nobody in this workspace.*Copy member ID/),
      like(/S0TYPO .*no_such_subteam.*Copy group ID/),
    ]);
    expect(report.warning).toEqual([
      like(/U0GUEST .* a guest/),
      like(/S0EMPTY .* 0 members/),
      like(/everyone \(oncall\)/),
      like(/Nobody is admin/),
    ]);
  });

  it("does not pass someone whose look-up was rate-limited", async () => {
    const { slack, doctor } = await setUp(SLACK_ONLY);
    slack.inject({ method: "users.info", fault: { kind: "rate-limit", retryAfter: 30 } });
    expect((await doctor()).failed).toEqual([like(/U0OPERATOR .*Wait a minute/)]);
  });
});

describe("doctor, on approvals", () => {
  it.each([
    ["ok", { operator, approver }, 1, /1 approval needed, from 1 approver\.$/],
    ["ok", { operator: lead, approver: [lead, APPROVER_GROUP] }, 1, /from 2 approvers\.$/],
    ["ok", { viewer: "everyone" }, 1, /nobody may ask/],
    ["failed", { operator }, 1, /from 0 approvers, so no request can pass.*roles.approver/],
    ["failed", { operator, approver: [approver2, APPROVER_GROUP] }, 2, /from 1 approver, so no/],
    ["failed", { operator, approver: [approver, "U0TYPO"] }, 2, /from 1 approver, so no/],
    ["failed", { admin, approver: admin }, 1, /none from U0ADMIN can pass/],
    ["warning", { operator: [operator, lead], approver: [lead, approver] }, 2, /from U0LEAD can/],
    ["warning", { operator: "everyone", approver }, 1, /If an approver asks/],
    ["unchecked", { operator, approver: "everyone" }, 2, /cannot be counted/],
  ])("says %s for %j when a teardown needs %i", async (verdict, roles, teardown, pattern) => {
    const { doctor } = await setUp(SLACK_ONLY);
    const report = await doctor({ config: { roles, approvals: { required: { teardown } } } });
    expect(report[verdict].find((line) => /teardown.*scale-down/.test(line))).toMatch(pattern);
  });

  it("does not count a group's member who has been deactivated", async () => {
    const { slack, doctor } = await setUp(SLACK_ONLY);
    slack.setUser(approver2, { deleted: true });
    const report = await doctor({ config: { roles: { operator, approver: APPROVER_GROUP } } });
    expect(report.failed).toContainEqual(like(/teardown.*from 0 approvers/));
  });

  it("judges each policy by those who may ask for it", async () => {
    const { doctor } = await setUp(SLACK_ONLY);
    const report = await doctor({ config: { roles: { operator, admin, approver: admin } } });
    expect(report.ok).toContainEqual(like(/^deploy, retry, .*: no approval needed/));
    expect(report.warning).toEqual([like(/^teardown, .*firmware.*: .*none from U0ADMIN/)]);
    expect(report.failed).toEqual([like(/^forget, delete: .*none from U0ADMIN/)]);
  });
});
