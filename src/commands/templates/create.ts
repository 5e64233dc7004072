import { z } from "zod";
import { unlessMissing } from "../../asm/error.ts";
import { defineChange } from "../../chat/changes/define-change.ts";
import {
  DESCRIPTION,
  phrase,
  positional,
  requiredText,
  shortText,
} from "../../chat/declare/arguments.ts";
import { findExactly } from "../../chat/lists/find.ts";
import { describeDevice, isMachine } from "../../deployments/components.ts";
import { changeOf } from "../../operations/plan.ts";
import { existing } from "../../operations/records/evidence.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { claimName } from "../../operations/records/records.ts";
import { requireSound } from "../../operations/records/unreadable.ts";
import { Refusal } from "../../text/refusal.ts";
import { impactOf } from "../devices/impact.ts";
import { DEVICES } from "../devices/noun.ts";
import { componentsOf, draftNote, isListed, naming, TEMPLATE_RECORDS } from "./kinds.ts";

const LEFT_OUT =
  "Passwords, host names and the choice of machines. `/asm template edit` sets them.";

const input = naming.extend({ deviceId: z.string() });

const createKind = instantKind<z.output<typeof input>>({
  name: "template-create",
  policy: "admin",
  input,
  async plan({ client }, { deviceId, ...details }) {
    const device = await existing("device", client.devices.read(deviceId));
    const fetched = await client.templates.fromDevice(deviceId).catch(unlessMissing);
    if (fetched) requireSound(fetched.model);
    if (!fetched?.model.components.length) {
      const cause = `The appliance has no template to offer for ${device.name}.`;
      throw new Refusal("not-found", `${cause} Try a server, or \`/asm template copy\`.`);
    }
    const components = componentsOf(fetched.model);
    const { touches: users } = await impactOf(client, [device]);
    const shared = fetched.model.components.filter((each) => !isMachine(each) && each.asmGuid);
    const names = shared.map(({ name }) => `"${name}"`).join(", ");
    const sharing = `${names} may still name what ${users.join(", ")} runs on. Check before you publish it.`;
    return {
      title: `Create the template ${details.name} from ${describeDevice(device)}`,
      subject: details.name,
      sections: [
        components,
        { title: "Left out", items: [LEFT_OUT] },
        {
          title: `${device.name} is only read. It is used by`,
          items:
            users.length > 0 ? users.map((name) => `The deployment ${name}`) : ["No deployment"],
        },
      ],
      warnings: users.length > 0 && shared.length > 0 ? [sharing] : [],
      binding: [describeDevice(device), components],
      locks: [await claimName(TEMPLATE_RECORDS, client, details.name)],
      touches: [],
      write: () => client.templates.createDetached(details, fetched),
      results: draftNote(details.name),
    };
  },
  isDone: isListed,
});

export const createTemplate = defineChange({
  name: "template create",
  group: "Inventory",
  summary: "Makes a draft from how a device is set up",
  kinds: [createKind],
  args: {
    name: positional("NAME", "What to call it", shortText),
    from: phrase("DEVICE", "The device's name, service tag, IP address or id", requiredText),
    description: DESCRIPTION,
  },
  examples: ["template create LikeRack12 --from RCK0012"],
  async change(services, call, { name, from, description }) {
    const { appliance, item } = await findExactly(services, call, DEVICES, from);
    return changeOf(createKind, appliance, { name, description, deviceId: item.id });
  },
});
