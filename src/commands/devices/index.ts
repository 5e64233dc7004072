import type { Feature } from "../../chat/declare/feature.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import { deviceRow } from "./row.ts";
import { DEVICE_SELECTION } from "./selection.ts";
import { showDevice } from "./show.ts";

const listDevices = listCommand({
  ...DEVICE_SELECTION,
  group: "Inventory",
  examples: ["devices", "devices --health red", "devices --free --sort model"],
  row: deviceRow,
});

export const devices: Feature = { commands: [listDevices, showDevice] };
