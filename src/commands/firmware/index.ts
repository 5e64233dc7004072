import { defineChange } from "../../chat/changes/define-change.ts";
import { optionalText, positional, requiredText } from "../../chat/declare/arguments.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { find, findExactly } from "../../chat/lists/find.ts";
import { detailMessage } from "../../chat/lists/show-command.ts";
import { changeOf } from "../../operations/plan.ts";
import { complianceOf, fleetCompliance } from "./compliance.ts";
import { checkKnown, TARGETS } from "./target.ts";
import { updateFirmware } from "./update.ts";

const check = defineCommand({
  name: "firmware",
  group: "Inventory",
  summary: "Shows whether firmware is compliant",
  role: "viewer",
  paged: true,
  args: {
    name: positional(
      "DEVICE|DEPLOYMENT",
      "A device or a deployment. Left out, the fleet",
      optionalText,
    ),
  },
  examples: ["firmware", "firmware web1", "firmware RCK0011"],
  async run(services, call, { name }) {
    if (name === undefined) return fleetCompliance(services, call);
    await checkKnown(services, call, name);
    const found = await find(services, call, TARGETS, name);
    const compliance = await complianceOf(found.appliance, found.item);
    return detailMessage(services, call, TARGETS, found, compliance);
  },
});

const update = defineChange({
  name: "firmware update",
  group: "Inventory",
  summary: "Flashes a device, or all of a deployment's",
  kinds: [updateFirmware],
  args: { name: positional("DEVICE|DEPLOYMENT", "A device or a deployment", requiredText) },
  examples: ["firmware update RCK0011", "firmware update web1 --at tomorrow 2am"],
  async change(services, call, { name }) {
    await checkKnown(services, call, name);
    const { appliance, item } = await findExactly(services, call, TARGETS, name);
    return changeOf(updateFirmware, appliance, { target: item.target, id: item.id });
  },
});

export const firmware: Feature = { commands: [check, update] };
