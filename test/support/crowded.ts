import { USERS, workspace } from "./company.ts";
import { startWorld } from "./world.ts";

export const STORAGE = "C0STORAGE";
export const STORAGE_GROUP = "S0STORAGE";

export const ONE = { name: "One", components: [{ name: "Server" }] };
export const THREE = {
  name: "Three",
  components: ["Server", "Server (2)", "Server (3)"].map((name) => ({ name })),
};

/** A world whose lab has exactly `free` servers to give, and a group and a channel for a team. */
export function startCrowded(free, config = {}, options = {}) {
  const { groups, channels } = workspace();
  return startWorld({
    config,
    slack: {
      groups: [...groups, { id: STORAGE_GROUP, name: "storage", members: [USERS.operator] }],
      channels: [...channels, { id: STORAGE, name: "storage" }],
    },
    before({ appliance }) {
      const idle = appliance.devices().filter(isIdleServer);
      for (const { refId } of idle) appliance.removeDevice(refId);
      appliance.addDevices(free);
      for (const template of [ONE, THREE]) appliance.addTemplate(template);
    },
    ...options,
  });
}

function isIdleServer({ deviceType, state }) {
  return /Server/.test(deviceType) && state !== "DEPLOYED";
}

/** The names of the deployments that the bot has made, in the order of their making. */
export function made({ appliance }) {
  return appliance
    .writes()
    .filter(({ method, path }) => method === "POST" && path.endsWith("/Deployment"))
    .map(({ body }) => body.deploymentName);
}

/** Frees a deployment's servers behind the bot's back, and lets it notice. */
export async function vacate(world, name) {
  world.appliance.teardownDeployment(name);
  await world.pass("11m", "15s");
}
