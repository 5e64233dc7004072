import type { Setting, Stage } from "./stage.ts";
import { PEOPLE, ROLES, WORKSPACE } from "./workspace.ts";

/** An operator in the other team, which holds most of the servers. */
export const NEIGHBOUR = { ...WORKSPACE.users[0], id: "U0SAM", name: "sam" };
export const STORAGE_CHANNEL = { id: "C0STORAGE", name: "storage" };

const BLADES_KEPT = ["blade-01", "blade-02"];

/** They leave three servers free: enough for the guide's first deploy, and not for its second. */
const NEIGHBOURS_DEPLOYS = [
  "TwoServers --name ceph-a --ttl 21d",
  "TwoServers --name ceph-b --ttl 21d",
  "TwoServers --name backup-trial --ttl 2d",
  "OneServer --name scratch --ttl 6h",
];

/** The playground's lab: two teams, and too few servers for both of their quotas. */
export const CROWDED_LAB: Setting = {
  workspace: {
    users: [...WORKSPACE.users, NEIGHBOUR],
    channels: [...WORKSPACE.channels, STORAGE_CHANNEL],
  },
  config: {
    roles: { ...ROLES, operator: [...ROLES.operator, NEIGHBOUR.id] },
    leases: { default: "7d", max: "30d" },
    teams: {
      web: { members: [PEOPLE.operator], quota: { servers: 6 } },
      storage: { members: [NEIGHBOUR.id], quota: { servers: 8 }, channel: STORAGE_CHANNEL.id },
    },
  },
  furnish(appliance) {
    const names = appliance.devices().map(({ displayName }) => String(displayName));
    for (const name of names) {
      if (name.startsWith("blade-") && !BLADES_KEPT.includes(name)) appliance.removeDevice(name);
    }
  },
};

/** The other team takes its servers through the bot, as anyone would. */
export async function moveNeighbourIn({ slack }: Stage): Promise<void> {
  const neighbour = slack.as(NEIGHBOUR.id);
  for (const each of NEIGHBOURS_DEPLOYS) {
    await (await neighbour.command(`deploy ${each}`, { channel: STORAGE_CHANNEL.id })).answer();
  }
}
