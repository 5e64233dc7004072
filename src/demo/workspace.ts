import type { SlackOptions } from "../simulator/slack/index.ts";

// The simulated company. Each person is named after their role.

export const PEOPLE = {
  operator: "U0OPERATOR",
  approver: "U0APPROVER",
  oncall: "U0ONCALL",
  admin: "U0ADMIN",
} as const;

export const CHANNELS = { deployments: "C0DEPLOYMENTS", alerts: "C0ALERTS" } as const;

const ONCALL_GROUP = "S0ONCALL";

export const ROLES = {
  viewer: ["everyone"],
  operator: [PEOPLE.operator],
  approver: [PEOPLE.approver],
  oncall: [ONCALL_GROUP],
  admin: [PEOPLE.admin],
};

/** The playground draws times in this zone too. */
const tz = Intl.DateTimeFormat().resolvedOptions().timeZone;

export const WORKSPACE = {
  users: Object.entries(PEOPLE).map(([name, id]) => ({ id, name, tz })),
  groups: [{ id: ONCALL_GROUP, name: "oncall-team", members: [PEOPLE.oncall] }],
  channels: Object.entries(CHANNELS).map(([name, id]) => ({ id, name })),
} satisfies SlackOptions;
