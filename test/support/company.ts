import { CHANNELS, PEOPLE, ROLES, WORKSPACE } from "../../src/demo/workspace.ts";

/** The demo's company, with more kinds of people. */
export const USERS = {
  ...PEOPLE,
  operator2: "U0OPERATOR2",
  approver2: "U0APPROVER2",
  /** An operator and an approver at once. */
  lead: "U0LEAD",
  viewer: "U0VIEWER",
  guest: "U0GUEST",
  stranger: "W0STRANGER",
};

export const ONCALL_GROUP = ROLES.oncall[0];
export const APPROVER_GROUP = "S0APPROVERS";
export const { deployments: DEPLOYMENTS, alerts: ALERTS } = CHANNELS;

export const workspace = () => ({
  users: Object.entries(USERS).map(([name, id]) => ({
    id,
    name,
    tz: "Europe/Berlin",
    guest: name === "guest",
    stranger: name === "stranger",
  })),
  groups: [
    ...structuredClone(WORKSPACE.groups),
    { id: APPROVER_GROUP, name: "approvers", members: [USERS.approver2] },
  ],
  channels: [{ id: "C0GENERAL", name: "general" }, ...structuredClone(WORKSPACE.channels)],
});

export const baseConfig = () => ({
  channels: CHANNELS,
  roles: {
    ...ROLES,
    operator: [USERS.operator, USERS.operator2, USERS.lead],
    approver: [USERS.approver, USERS.lead, APPROVER_GROUP],
  },
  protected: ["prod-*"],
  limits: { commandsPerMinute: 1000 },
});
