import { defineChange } from "../../chat/changes/define-change.ts";
import { soleAppliance } from "../../chat/changes/target.ts";
import { integer, option, optionalText, positional } from "../../chat/declare/arguments.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { find, findExactly } from "../../chat/lists/find.ts";
import { detailMessage } from "../../chat/lists/show-command.ts";
import { changeOf } from "../../operations/plan.ts";
import { Refusal } from "../../text/refusal.ts";
import { DEVICE_FILTERS } from "../devices/selection.ts";
import { complianceOf, fleetCompliance } from "./compliance.ts";
import { intoBatches, LARGEST_BATCH, pickDevices, USUAL_BATCH } from "./pick.ts";
import { rollOutFirmware } from "./rollout.ts";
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
  summary: "Flashes a device, all of a deployment's, or those that a filter picks",
  kinds: [updateFirmware, rollOutFirmware],
  args: {
    name: {
      ...positional("DEVICE|DEPLOYMENT", "A device or a deployment", optionalText),
      replacedBy: Object.keys(DEVICE_FILTERS),
    },
    ...DEVICE_FILTERS,
    batch: option(
      "N",
      `With a filter, how many servers are flashed at once. Left out, ${USUAL_BATCH}`,
      integer(1, LARGEST_BATCH).optional(),
    ),
  },
  examples: [
    "firmware update RCK0011",
    "firmware update web1 --at tomorrow 2am",
    "firmware update --compliance noncompliant --free --batch 2",
  ],
  async change(services, call, args) {
    const { name, batch, health, type, state, compliance, free, "in-use": inUse } = args;
    const tests = [health, type, state, compliance, free, inUse].flatMap((test) => test ?? []);
    if (name === undefined && tests.length > 0) {
      const appliance = soleAppliance(call);
      const batches = intoBatches(await pickDevices(appliance, tests), batch ?? USUAL_BATCH);
      return changeOf(rollOutFirmware, appliance, { batches, onlyFree: free !== undefined });
    }
    if (name === undefined || tests.length > 0 || batch !== undefined) {
      const filter = "a filter such as `--compliance noncompliant --free`";
      throw new Refusal(
        "usage",
        `Give either the name of a device or deployment alone, or ${filter}.`,
      );
    }
    await checkKnown(services, call, name);
    const { appliance, item } = await findExactly(services, call, TARGETS, name);
    return changeOf(updateFirmware, appliance, { target: item.target, id: item.id });
  },
});

export const firmware: Feature = { commands: [check, update] };
