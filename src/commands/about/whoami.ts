import type { Role } from "../../access/role.ts";
import { toMention } from "../../access/role.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import { context, lines } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { code, md, mention, mentions } from "../../slack/mrkdwn.ts";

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
    const admins = mentions(toMention(config, "admin"));
    const summary = roles.length === 0 ? "You have no role." : `Your roles: ${roles.join(", ")}.`;
    return message(summary, [
      lines([
        md`You are ${mention(user)} (${code(user)}).${roles.length === 0 ? ` ${summary}` : ""}`,
        ...roles.map((role) => md`• *${role}*: ${POWERS[role]}`),
      ]),
      !isSure && context("⚠️ Slack did not answer every look-up, so you may hold more than this."),
      context(
        md`Roles are set in the bot's config. For another, ask ${admins.source ? admins : "whoever runs the bot"}.`,
      ),
    ]);
  },
});
