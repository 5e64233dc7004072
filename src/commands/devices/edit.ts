import { z } from "zod";
import { defineChange } from "../../chat/changes/define-change.ts";
import { changeNamed } from "../../chat/changes/target.ts";
import { phrase, shortText } from "../../chat/declare/arguments.ts";
import { describeDevice } from "../../deployments/components.ts";
import { existing } from "../../operations/records/evidence.ts";
import { editOf } from "../../operations/records/facts.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { byId } from "../../operations/records/kinds.ts";
import { claimNames } from "./claim-names.ts";
import { deviceLock, impactOf } from "./impact.ts";
import { DEVICE, DEVICES } from "./noun.ts";

const renameDevice = instantKind({
  name: "device-edit",
  policy: "admin",
  input: byId.extend({ name: z.string() }),
  async plan(context, { id, name }) {
    const { client } = context;
    const claimed = await claimNames(client, [name], id);
    const impact = await impactOf(client, [await existing("device", client.devices.read(id))]);
    // Read last, because the whole record goes back, with its state.
    const fetched = await existing("device", client.devices.get(id));
    const device = fetched.model;
    const { sections, binding } = editOf(context, { Name: device.name }, { Name: name });
    return {
      ...impact,
      title: `Rename ${describeDevice(device)} to ${name}`,
      subject: device.name,
      sections: [...sections, ...impact.sections],
      binding: [binding, impact.binding],
      locks: [deviceLock(id), ...claimed],
      write: () => client.devices.update(fetched, { name }),
    };
  },
  isDone: async ({ client }, { id, name }) => (await client.devices.read(id)).name === name,
});

export const editDevice = defineChange({
  name: "device edit",
  group: "Inventory",
  summary: "Renames a device",
  kinds: [renameDevice],
  args: { device: DEVICE, name: phrase("N", "A new name", shortText) },
  examples: ["device edit RCK0012 --name spare-1"],
  change: (services, call, { device, name }) =>
    changeNamed(services, call, [DEVICES, device], renameDevice, { name }),
});
