import { defineChange, verbCommand } from "../../chat/changes/define-change.ts";
import { changeNamed } from "../../chat/changes/target.ts";
import { toggle } from "../../chat/declare/arguments.ts";
import { manageDevice, removeDevice, unmanageDevice } from "./kinds.ts";
import { DEVICE, DEVICES } from "./noun.ts";

const target = { noun: DEVICES, argument: DEVICE };

const manage = verbCommand({
  ...target,
  name: "device manage",
  summary: "Lets the appliance watch a device and deploy to it",
  kind: manageDevice,
  examples: ["device manage RCK0012"],
});

const unmanage = verbCommand({
  ...target,
  name: "device unmanage",
  summary: "Has the appliance leave a device alone",
  kind: unmanageDevice,
  examples: ["device unmanage RCK0012"],
});

const remove = defineChange({
  name: "device remove",
  group: "Inventory",
  summary: "Takes a device out of the inventory",
  kinds: [removeDevice],
  args: { device: DEVICE, force: toggle("Even though a deployment uses it") },
  examples: ["device remove RCK0012"],
  change: (services, call, { device, force }) =>
    changeNamed(services, call, [DEVICES, device], removeDevice, { force }),
});

export const deviceChanges = [manage, unmanage, remove];
