import { defineChange, verbCommand } from "../../chat/changes/define-change.ts";
import { changeNamed } from "../../chat/changes/target.ts";
import { toggle } from "../../chat/declare/arguments.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import { HEALTH_ICONS, healthWord, short } from "../../incidents/cards/labels.ts";
import type { Row } from "../../slack/looks/table.ts";
import { join, md } from "../../slack/mrkdwn.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import { clip, humanize } from "../../text/words.ts";
import { addDevice } from "./add.ts";
import { editDevice } from "./edit.ts";
import { exportDevices } from "./export.ts";
import { manageDevice, removeDevice, unmanageDevice } from "./kinds.ts";
import { DEVICE, DEVICES } from "./noun.ts";
import { DEVICE_SELECTION } from "./selection.ts";
import { showDevice } from "./show.ts";

const listDevices = listCommand({
  ...DEVICE_SELECTION,
  group: "Inventory",
  examples: ["devices", "devices --health red", "devices --free --sort model"],
  row: deviceRow,
});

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

export const devices: Feature = {
  commands: [
    listDevices,
    showDevice,
    addDevice,
    editDevice,
    manage,
    unmanage,
    remove,
    exportDevices,
  ],
};

/** What is wrong comes early, so that it is in sight on a phone. */
function deviceRow(device: StoredDevice): Row {
  const { name, health, healthMessage, state, serviceTag, ipAddress, model } = device;
  const trouble = health !== "green" && healthMessage && clip(healthMessage, 150);
  return {
    Device: md`${HEALTH_ICONS[health]} *${name}*`,
    Health: join([healthWord(health), trouble], ": "),
    "Service tag": serviceTag && short(serviceTag),
    Address: ipAddress && short(ipAddress),
    Model: model && short(model),
    State: humanize(state),
  };
}
