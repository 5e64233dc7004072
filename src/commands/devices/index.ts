import type { Feature } from "../../chat/declare/feature.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import { HEALTH_ICONS, healthWord, identityLine } from "../../incidents/cards/labels.ts";
import { join, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import { clip, humanize } from "../../text/words.ts";
import { deviceChanges } from "./changes.ts";
import { exportDevices } from "./export.ts";
import { DEVICE_SELECTION } from "./selection.ts";
import { showDevice } from "./show.ts";

const listDevices = listCommand({
  ...DEVICE_SELECTION,
  group: "Inventory",
  examples: ["devices", "devices --health red", "devices --free --sort model"],
  row: deviceRow,
});

export const devices: Feature = {
  commands: [listDevices, showDevice, ...deviceChanges, exportDevices],
};

function deviceRow(device: StoredDevice): Mrkdwn {
  const { name, health, healthMessage, state } = device;
  return join([
    md`${HEALTH_ICONS[health]} *${name}*`,
    healthWord(health),
    identityLine(device),
    humanize(state),
    health !== "green" && healthMessage && clip(healthMessage, 150),
  ]);
}
