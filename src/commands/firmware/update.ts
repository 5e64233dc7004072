import { z } from "zod";
import { unlessMissing } from "../../asm/error.ts";
import { type AsmClient, AsmError, type Deployment, type Device } from "../../asm/index.ts";
import { describeDevice, deviceIdsOf } from "../../deployments/components.ts";
import type { Kind, ObserveContext } from "../../operations/kind.ts";
import { existing, faultOf, lacks, readEach } from "../../operations/records/evidence.ts";
import {
  requireSound,
  unreadable,
  unreadableRefusal,
} from "../../operations/records/unreadable.ts";
import type { PlanSection } from "../../store/operation-record.ts";
import { Refusal } from "../../text/refusal.ts";
import { fetchTarget } from "../deployments/kinds/target.ts";
import { impactOf } from "../devices/impact.ts";
import { baselineOf, isUpdating, marksIn, progressOf, type Sighting } from "./progress.ts";
import { plannedState } from "./target.ts";
import { versionsSection } from "./versions.ts";

const input = z.object({ target: z.enum(["device", "deployment"]), id: z.string() });
type Input = z.output<typeof input>;

export const CANNOT_STOP = "Each device may restart, and an update cannot be stopped.";
const OWN_CATALOG = "If the deployment has a catalog of its own, expect that one, not the default.";

export const updateFirmware: Kind<Input> = {
  name: "firmware-update",
  role: "admin",
  policy: "firmware",
  input,
  async plan({ client }, { target, id }) {
    const { name, devices } = await scopeOf(client, { target, id });
    if (devices.length === 0) {
      throw new Refusal("invalid", `${name} has no firmware that the appliance looks after.`);
    }
    const versions = await versionsSection(client, devices);
    const impact = await impactOf(client, devices);
    const catalog = await catalogSection(client);
    const busy = devices.find(isUpdating);
    const items = devices.map(
      (each) => `${describeDevice(each)}: ${plannedState(each.compliance)}`,
    );
    const isCurrent = devices.every(({ compliance }) => compliance === "compliant");
    return {
      ...impact,
      title: `Update the firmware of ${name}`,
      subject: name,
      sections: [{ title: "Will be flashed", items }, versions, catalog, ...impact.sections],
      warnings: [
        CANNOT_STOP,
        ...(target === "deployment" ? [OWN_CATALOG] : []),
        ...(isCurrent ? [`${name} is compliant already, so the appliance may do nothing.`] : []),
      ],
      binding: [name, catalog.items, impact.binding],
      baseline: baselineOf(devices),
      obstacle: impact.obstacle ?? (busy && `${busy.name} is being updated. Wait for that to end.`),
      ...(target === "deployment" && { deploymentId: id }),
      async send() {
        await client.firmware.update({ target, ids: [id] });
        return { state: "running" };
      },
    };
  },
  async observe(context, { target, id }) {
    const { client, now } = context;
    const sighting = await sightingOf(context);
    const deployment =
      target === "deployment" ? await client.deployments.read(id).catch(unlessMissing) : undefined;
    return progressOf({ ...sighting, isBusy: deployment?.status === "firmware_updating" }, now);
  },
};

/** The devices that were sent an update, as they are now. */
export async function sightingOf({ client, operation, now }: ObserveContext): Promise<Sighting> {
  const marks = marksIn(operation.plan.baseline);
  const read = await readDevices(client, marks);
  return {
    devices: marks.map((mark, index) => ({ mark, device: read[index] })),
    isBusy: false,
    wasSeen: operation.seen ?? false,
    sentAt: operation.sentAt ?? now,
  };
}

/** The devices of a deployment that are in the inventory. Its VMs and volumes are not. */
export async function inventoryOf(client: AsmClient, deployment: Deployment): Promise<Device[]> {
  const rows = deviceIdsOf(deployment).map((id) => ({ id }));
  const read = (id: string): Promise<Device | undefined> =>
    readDevice(client, id).catch((error: unknown) => {
      const { serviceTag } = deployment.devices.find(({ refId }) => refId === id) ?? {};
      const damage = unreadable({ id, serviceTag }, faultOf(error));
      throw unreadableRefusal(damage, `I cannot tell what firmware ${deployment.name} has`);
    });
  return (await readDevices(client, rows, read)).filter((device) => device !== undefined);
}

async function scopeOf(
  client: AsmClient,
  { target, id }: Input,
): Promise<{ name: string; devices: Device[] }> {
  const hasFirmware = ({ compliance }: Device): boolean => compliance !== "na";
  if (target === "device") {
    const device = await existing("device", client.devices.read(id));
    return { name: device.name, devices: [device].filter(hasFirmware) };
  }
  const { model } = await fetchTarget(client, id);
  requireSound(model);
  return { name: model.name, devices: (await inventoryOf(client, model)).filter(hasFirmware) };
}

export async function catalogSection(client: AsmClient): Promise<PlanSection> {
  const listing = await client.firmware.repositories().catch(unlessMissing);
  const items = (listing?.items ?? []).filter(({ isDefault }) => isDefault).map(({ name }) => name);
  return { title: "The appliance's default catalog", items };
}

function readDevice(client: AsmClient, id: string): Promise<Device | undefined> {
  return client.devices.read(id).catch(unlessMissing);
}

/** Undefined for each that the inventory lacks. A 404 alone is no proof: a proxy can give one. */
async function readDevices(
  client: AsmClient,
  rows: readonly { id: string }[],
  readOne = (id: string): Promise<Device | undefined> => readDevice(client, id),
): Promise<(Device | undefined)[]> {
  const read = await readEach(rows, readOne);
  const missing = rows.filter((_, index) => !read[index]);
  if (missing.length === 0) return read;
  const inventory = await client.devices.list();
  if (missing.every(({ id }) => lacks(inventory, id))) return read;
  const message = "The appliance did not find a device, but its list does not confirm that.";
  throw new AsmError({ kind: "bad-reply", message, delivered: "no" });
}
