import type { FirmwareRepository } from "../../asm/index.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import { liveNoun } from "../../chat/lists/noun.ts";
import { humanize } from "../../text/words.ts";

export const CATALOGS = liveNoun("catalog", (client) => client.firmware.repositories());

const listCatalogs = listCommand<FirmwareRepository>({
  noun: CATALOGS,
  group: "Inventory",
  summary: "Lists the firmware catalogs that a deploy can choose from",
  row: ({ name, isDefault, status }) => ({
    Catalog: name,
    Status: humanize(status),
    Use: isDefault && "the default",
  }),
});

export const catalogs: Feature = { commands: [listCatalogs] };
