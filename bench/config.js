import { CHANNELS, PEOPLE, ROLES } from "../dist/demo/workspace.js";

const ONCE_A_YEAR = "0 0 0 1 1 *";

/** The bot's config, with every feature on. */
export function configWith(lab, paging) {
  // Never under way, so that a run does not depend on the day of the week.
  const inThreeDays = `0 18 * * ${(new Date().getDay() + 3) % 7}`;
  return {
    appliances: { lab },
    channels: CHANNELS,
    roles: { ...ROLES, operator: [PEOPLE.operator, PEOPLE.oncall] },
    paging,
    alerts: { runbooks: [{ match: "*power supply*", url: "https://wiki.example.com/psu" }] },
    leases: { default: "7d", max: "30d" },
    quota: { servers: 4 },
    teams: { storage: { members: ROLES.oncall, quota: { servers: 40 } } },
    freezes: [{ name: "weekly", from: inThreeDays, for: "12h", zone: "Europe/Berlin" }],
    poll: { deployments: ONCE_A_YEAR, devices: ONCE_A_YEAR },
    limits: { commandsPerMinute: 100_000 },
  };
}
