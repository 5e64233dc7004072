import { z } from "zod";
import type { AsmClient, Device } from "../../asm/index.ts";
import { describeDevice } from "../../deployments/components.ts";
import { isFree } from "../../deployments/servers.ts";
import { hasLaterBatches } from "../../operations/batches.ts";
import type { Kind, Receipt } from "../../operations/kind.ts";
import { allOf, existing, readEach } from "../../operations/records/evidence.ts";
import type { PlanSection } from "../../store/operation-record.ts";
import { formatDuration, HOUR } from "../../text/duration.ts";
import { Refusal } from "../../text/refusal.ts";
import { count } from "../../text/words.ts";
import { type Impact, surveyImpact } from "../devices/impact.ts";
import { baselineOf, isUpdating, lastSignOf, progressOf } from "./progress.ts";
import { plannedState } from "./target.ts";
import { CANNOT_STOP, catalogSection, sightingOf } from "./update.ts";
import { versionsSection } from "./versions.ts";

const input = z.object({
  /** The ids that the filter picked when it was typed. A device that matches later is not added. */
  batches: z.array(z.array(z.string())),
  onlyFree: z.boolean(),
});

const IN_TURN =
  "Each batch is checked again, and sent when the one before has succeeded. A failure stops the rest.";

/** A yes for the night must not restart servers at noon, because the bot was down in between. */
const LONGEST_GAP = 4 * HOUR;

/** Flashes many devices under one approval. */
export const rollOutFirmware: Kind<z.output<typeof input>> = {
  name: "firmware-rollout",
  role: "admin",
  policy: "firmware",
  input,
  async plan({ client, batchesDone }, { batches: ids, onlyFree }) {
    // The first plan is of all. Later, only the batch that is due can stand in its own way.
    const batches = await readBatches(client, batchesDone ? [ids[batchesDone] ?? []] : ids);
    const devices = batches.flat();
    const versions = await versionsSection(client, devices);
    const impactOf = await surveyImpact(client, devices);
    const impact = impactOf(devices);
    const catalog = await catalogSection(client);
    const bindings = batches.map((batch) => [catalog.items, impactOf(batch).binding]);
    const due = await readEach(batches[0] ?? [], (id) =>
      existing("device", client.devices.read(id)),
    );
    const behind = due.filter(({ compliance }) => compliance !== "compliant");
    const subject = count(ids.flat().length, "device");
    return {
      ...impact,
      title: `Update the firmware of ${subject}`,
      subject,
      sections: [...batchSections(batches, impactOf), versions, catalog, ...impact.sections],
      warnings: [CANNOT_STOP, ...(ids.length > 1 ? [IN_TURN] : [])],
      binding: bindings,
      laterBindings: bindings.slice(1).map((binding) => [binding]),
      baseline: baselineOf(behind),
      obstacle:
        [...due, ...devices].map((each) => obstacleOf(each, impactOf, onlyFree)).find(Boolean) ??
        impact.obstacle,
      send: () => flash(client, behind),
    };
  },
  async observe(context) {
    const sighting = await sightingOf(context);
    if (sighting.devices.length === 0) return { state: "succeeded" };
    const progress = progressOf(sighting, context.now);
    const gap = context.now - lastSignOf(sighting);
    const goesOn = progress.state === "succeeded" && hasLaterBatches(context.operation);
    if (!goesOn || gap <= LONGEST_GAP) return progress;
    const detail = `This batch succeeded, but its last sign of work is ${formatDuration(gap)} old, so the rest needs a fresh yes.`;
    return { ...progress, state: "failed", detail };
  },
};

async function readBatches(client: AsmClient, batches: string[][]): Promise<Device[][]> {
  const wanted = new Set(batches.flat());
  const found = allOf("devices", await client.devices.list(), ({ id }) => wanted.has(id));
  if (found.length < wanted.size) {
    const next = "Run the command again, to pick from those that are there.";
    throw new Refusal("not-found", `One of its devices has left the inventory. ${next}`);
  }
  return batches.map((ids) => ids.flatMap((id) => found.filter((each) => each.id === id)));
}

type ImpactOf = (devices: Device[]) => Impact;

function batchSections(batches: Device[][], impactOf: ImpactOf): PlanSection[] {
  const lineOf = (device: Device): string => {
    const word = plannedState(device.compliance);
    const skip = device.compliance === "compliant" ? ", so skipped if it still is" : "";
    const { touches } = impactOf([device]);
    const users = touches.length > 0 ? ` · used by ${touches.join(", ")}` : "";
    return `${describeDevice(device)}: ${word}${skip}${users}`;
  };
  return batches.map((batch, index) => ({
    title: batches.length > 1 ? `Batch ${index + 1} of ${batches.length}` : "Will be flashed",
    items: batch.map(lineOf),
  }));
}

function obstacleOf(device: Device, impactOf: ImpactOf, onlyFree: boolean): string | undefined {
  const { name, managed } = device;
  if (isUpdating(device)) return `${name} is being updated. Wait for that to end.`;
  if (!managed) return `${name} is no longer managed.`;
  if (!onlyFree) return undefined;
  const { touches } = impactOf([device]);
  if (touches.length > 0) return `${name} is not free: ${touches.join(", ")} uses it.`;
  return isFree(device) ? undefined : `${name} is no longer free.`;
}

/** Whatever has become compliant meanwhile is spared a restart. */
async function flash(client: AsmClient, devices: Device[]): Promise<Receipt> {
  if (devices.length === 0) return { state: "succeeded" };
  await client.firmware.update({ target: "device", ids: devices.map(({ id }) => id) });
  return { state: "running" };
}
