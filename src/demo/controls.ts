import type { Control } from "../simulator/playground/index.ts";
import type { Stage } from "./stage.ts";

export const FAIL_A_DEVICE = "Fail a device";

const STORM_SIZE = 40;

/** The playground's ways to break the simulated lab, and to mend it. */
export function labControls({ appliance, idracs }: Stage): Control[] {
  const named = (health: string): string[] =>
    appliance
      .devices()
      .flatMap((device) => (device.health === health ? String(device.displayName) : []));
  const inStorm = (name: string): boolean => /^(chassis|blade|node)-/.test(name);
  let isPlugged = true;

  return [
    {
      label: FAIL_A_DEVICE,
      hint: "A server turns red",
      run() {
        const name = named("GREEN").findLast(
          (each) => each.startsWith("rack-") && idracs.of.has(each),
        );
        if (!name) return "Every rack server has failed already.";
        appliance.setHealth(name, "RED");
        return `${name} has lost a power supply. Watch #alerts.`;
      },
    },
    {
      label: "Set off a storm",
      hint: "A chassis and dozens of servers at once",
      async run() {
        if (!appliance.devices().some(({ displayName }) => displayName === "node-1")) {
          // They are only watched, so that the lab is still short of servers once they are repaired.
          appliance.addDevices(STORM_SIZE, (index) => ({
            displayName: `node-${index + 1}`,
            managedState: "UNMANAGED",
          }));
          await idracs.fit();
        }
        const names = named("GREEN").filter(inStorm);
        for (const name of names) {
          appliance.setHealth(
            name,
            "RED",
            name.startsWith("node") ? "The inlet is too hot." : "Power was lost.",
          );
        }
        return `${names.length} devices have failed. Watch #alerts.`;
      },
    },
    {
      label: "Repair every device",
      hint: "They all turn green",
      run() {
        const names = named("RED");
        for (const name of names) appliance.setHealth(name, "GREEN");
        return names.length === 0 ? "Nothing is broken." : "All are repaired. Watch #alerts.";
      },
    },
    {
      label: "Fail the next deployment",
      hint: "Its last component does not come up",
      run() {
        appliance.failNextDeployment();
        return "The next deploy, retry or scale will fail.";
      },
    },
    {
      label: "Unplug the appliance",
      hint: "Press again to plug it back in",
      async run() {
        isPlugged = !isPlugged;
        await (isPlugged ? appliance.plugIn() : appliance.unplug());
        return isPlugged ? "The appliance is back." : "The appliance is unplugged. Watch #alerts.";
      },
    },
  ];
}
