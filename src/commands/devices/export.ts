import { defineCommand } from "../../chat/declare/command.ts";
import { exportFile } from "../../chat/lists/export-file.ts";
import { describeGap } from "../../chat/lists/gather.ts";
import { gapNotes } from "../../chat/lists/list-command.ts";
import type { Found } from "../../chat/lists/noun.ts";
import { select, selectionArguments } from "../../chat/lists/selection.ts";
import { context } from "../../slack/blocks.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import { csvRows } from "../../text/csv.ts";
import { Refusal } from "../../text/refusal.ts";
import { count } from "../../text/words.ts";
import { DEVICE_SELECTION } from "./selection.ts";

const COLUMNS: Readonly<Record<string, (row: Found<StoredDevice>) => string | undefined>> = {
  appliance: ({ appliance }) => appliance.name,
  name: ({ item }) => item.name,
  service_tag: ({ item }) => item.serviceTag,
  ip_address: ({ item }) => item.ipAddress,
  type: ({ item }) => item.type,
  model: ({ item }) => item.model,
  state: ({ item }) => item.state,
  managed: ({ item }) => String(item.managed),
  health: ({ item }) => item.health,
  health_message: ({ item }) => item.healthMessage,
  compliance: ({ item }) => item.compliance,
  id: ({ item }) => item.id,
};

export const exportDevices = defineCommand({
  name: "device export",
  aliases: ["devices export"],
  group: "Inventory",
  summary: "Posts a list of devices in this channel, as CSV",
  role: "admin",
  args: selectionArguments(DEVICE_SELECTION),
  examples: ["device export", "device export --free --sort model"],
  async run(services, call, args) {
    const { found, gaps, total, isBlank } = await select(services, call, DEVICE_SELECTION, args);
    if (found.length === 0) {
      const details = gaps.map(describeGap);
      const cause = isBlank ? "I know of no devices just now" : "No device matches that";
      const text = `${cause}, so there is nothing to export.`;
      throw new Refusal(isBlank ? "unavailable" : "not-found", text, { details });
    }
    const rows = found.map((row) => Object.values(COLUMNS).map((read) => read(row)));
    return exportFile(services, call, {
      action: "device export",
      filename: `devices-${new Date(services.now()).toISOString().slice(0, 10)}.csv`,
      content: csvRows([Object.keys(COLUMNS), ...rows]),
      notes: [context(`It has ${found.length} of ${count(total, "device")}.`), gapNotes(gaps)],
    });
  },
});
