import type { Health } from "./devices/inventory.ts";
import { text } from "./document.ts";
import type { SimulatedAppliance } from "./index.ts";
import { Refusal } from "./refusal.ts";

interface Order {
  usage: string;
  summary: string;
  run(appliance: SimulatedAppliance, name: string): string | Promise<string>;
}

function turn(health: Health): Order["run"] {
  return (appliance, device) => {
    if (!device) return "Name a device too. Type devices to list them.";
    appliance.setHealth(device, health);
    return `${device} is now ${health.toLowerCase()}.`;
  };
}

const ORDERS: Order[] = [
  {
    usage: "devices",
    summary: "list the devices",
    run: (appliance) =>
      appliance
        .devices()
        .map((device) => ["serviceTag", "displayName", "health"].map((key) => text(device, key)))
        .map((cells) => cells.map((cell) => cell.padEnd(18)).join(" "))
        .join("\n"),
  },
  { usage: "fail DEVICE", summary: "turn it red", run: turn("RED") },
  { usage: "warn DEVICE", summary: "turn it yellow", run: turn("YELLOW") },
  { usage: "heal DEVICE", summary: "turn it green", run: turn("GREEN") },
  {
    usage: "fail-next",
    summary: "make the next deployment fail",
    run(appliance) {
      appliance.failNextDeployment();
      return "The next deployment will fail.";
    },
  },
  {
    usage: "damage NAME",
    summary: "damage a deployment's record beyond reading",
    run(appliance, name) {
      const names = appliance.deployments().map((each) => text(each, "deploymentName"));
      if (!names.includes(name)) return `Name one of these deployments: ${names.join(", ")}.`;
      appliance.damageDeployment(name);
      return `The record of ${name} has lost its id.`;
    },
  },
  {
    usage: "unplug",
    summary: "take the appliance off the network",
    run: (appliance) => appliance.unplug().then(() => "The appliance is unplugged."),
  },
  {
    usage: "plug",
    summary: "bring it back, with the same certificate",
    run: (appliance) => appliance.plugIn().then(() => "The appliance is plugged in."),
  },
];

export const CONSOLE_HELP = [
  "Type one of these to break things:",
  ...ORDERS.map(({ usage, summary }) => `  ${usage.padEnd(13)}${summary}`),
].join("\n");

/** Carries out one typed line, and gives the answer. */
export async function obey(appliance: SimulatedAppliance, line: string): Promise<string> {
  const [word = "", ...rest] = line.trim().split(/\s+/);
  const order = ORDERS.find(({ usage }) => usage.split(" ")[0] === word.toLowerCase());
  if (!order) return CONSOLE_HELP;
  try {
    return await order.run(appliance, rest.join(" "));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return `${error.message} Type devices to list them.`;
  }
}
