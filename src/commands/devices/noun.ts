import { positional, requiredText } from "../../chat/declare/arguments.ts";
import { fromSweep, type Noun } from "../../chat/lists/noun.ts";
import type { StoredDevice } from "../../store/device-record.ts";

export const DEVICES: Noun<StoredDevice> = {
  singular: "device",
  plural: "devices",
  lookUp: "stored",
  isSorted: true,
  id: ({ id }) => id,
  name: ({ name }) => name,
  aliases: ({ serviceTag, ipAddress }) => [serviceTag, ipAddress],
  async load(services, appliance) {
    const { all } = await services.store.devices.fleet(appliance.name);
    return fromSweep(services, appliance, "devices", all);
  },
};

export const DEVICE = positional("DEVICE", "Its name, service tag, IP address or id", requiredText);
