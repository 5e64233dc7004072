import { ROLES, type Role, rolesIncluding, toMention } from "../../access/role.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { Config } from "../../config/schema.ts";
import { context, lines } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { code, join, md, mention, mentions, type Text } from "../../slack/mrkdwn.ts";

const POWERS: Readonly<Record<Role, string>> = {
  viewer: "see deployments, devices and alerts",
  operator: "deploy, and request changes to deployments",
  approver: "approve or deny other people's requests",
  oncall: "acknowledge and silence alerts",
  admin: "change the appliances themselves, and read the audit trail",
};

export const whoami = defineCommand({
  name: "whoami",
  group: "About",
  summary: "Shows your roles",
  role: "anyone",
  args: {},
  examples: ["whoami"],
  async run({ access, config }, { user }) {
    const { roles, isSure } = await access.rolesOf(user);
    const summary = roles.length === 0 ? "You have no role." : `Your roles: ${roles.join(", ")}.`;
    return message(summary, [
      lines([
        md`You are ${mention(user)} (${code(user)}).${roles.length === 0 ? ` ${summary}` : ""}`,
        ...roles.map((role) => md`• *${role}*: ${POWERS[role]}`),
      ]),
      !isSure && context("⚠️ Slack did not answer every look-up, so you may hold more than this."),
      context(md`Roles are set in the bot's config. For another, ask ${whomToAsk(config)}.`),
    ]);
  },
});

export const roles = defineCommand({
  name: "roles",
  group: "About",
  summary: "Shows who holds each role, and so whom to ask",
  role: "viewer",
  args: {},
  examples: ["roles"],
  async run({ config }) {
    return message("Who holds each role, and whom to ask", [
      lines(ROLES.map((role) => md`*${role}* may ${POWERS[role]}\n>${holdersOf(config, role)}`)),
      context(
        md`Admins are operators and on call too, but not approvers. For a role, ask ${whomToAsk(config)}.`,
      ),
    ]);
  },
});

const MOST_NAMED = 30;

function holdersOf(config: Config, role: Role): Text {
  if (config.roles[role].includes("everyone")) return "Every full member of the workspace";
  const ids = toMention(config, role);
  const more = ids.length > MOST_NAMED && `and ${ids.length - MOST_NAMED} more`;
  if (ids.length > 0) return join([mentions(ids.slice(0, MOST_NAMED)), more], " ");
  if (role === "viewer") return "Only those who hold another role";
  return rolesIncluding(role).length > 1 ? "Only the admins" : "Nobody";
}

function whomToAsk(config: Config): Text {
  const admins = toMention(config, "admin");
  return admins.length > 0 ? mentions(admins) : "whoever runs the bot";
}
