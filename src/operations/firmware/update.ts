import { z } from "zod";
import type { AsmClient, Deployment, Device } from "../../asm/index.ts";
import { Refusal } from "../../refusal.ts";
import { humanize } from "../../text/words.ts";
import { unlessMissing } from "../deployments/lookup.ts";
import { fetchTarget } from "../deployments/target.ts";
import { describeDevice, impactOf } from "../devices/impact.ts";
import type { Kind } from "../kind.ts";
import { existing, lacks, readEach } from "../records/evidence.ts";
import { baselineOf, isUpdating, marksIn, progressOf } from "./progress.ts";

const input = z.object({ target: z.enum(["device", "deployment"]), id: z.string() });
type Input = z.output<typeof input>;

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
    const impact = await impactOf(client, devices);
    const catalog = await defaultCatalog(client);
    const busy = devices.find(isUpdating);
    const items = devices.map((each) => `${describeDevice(each)}: ${humanize(each.compliance)}`);
    const isCurrent = devices.every(({ compliance }) => compliance === "compliant");
    return {
      ...impact,
      title: `Update the firmware of ${name}`,
      subject: name,
      sections: [
        { title: "Will be flashed", items },
        { title: "The appliance's default catalog", items: catalog },
        ...impact.sections,
      ],
      warnings: [
        "Each device may restart, and an update cannot be stopped.",
        ...(isCurrent ? [`${name} is compliant already, so the appliance may do nothing.`] : []),
      ],
      binding: [name, catalog, impact.binding],
      baseline: baselineOf(devices),
      obstacle: impact.obstacle ?? (busy && `${busy.name} is being updated. Wait for that to end.`),
      ...(target === "deployment" && { deploymentId: id }),
      async send() {
        await client.firmware.update({ target, ids: [id] });
        return { state: "running" };
      },
    };
  },
  async observe({ client, operation }, { target, id }) {
    const marks = marksIn(operation.plan.baseline);
    const read = await readEach(marks, (each) => deviceOrGone(client, each));
    const deployment =
      target === "deployment" ? await client.deployments.read(id).catch(unlessMissing) : undefined;
    return progressOf({
      devices: marks.map((mark, index) => ({ mark, device: read[index] })),
      isBusy: deployment?.status === "firmware_updating",
      wasSeen: operation.seen ?? false,
    });
  },
};

/** The devices of a deployment that are in the inventory. Its VMs and volumes are not. */
export async function devicesOf(client: AsmClient, { devices }: Deployment): Promise<Device[]> {
  const rows = [...new Set(devices.map(({ refId }) => refId))].map((id) => ({ id }));
  const read = await readEach(rows, (id) => client.devices.read(id).catch(unlessMissing));
  return read.filter((device) => device !== undefined);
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
  return { name: model.name, devices: (await devicesOf(client, model)).filter(hasFirmware) };
}

async function defaultCatalog(client: AsmClient): Promise<string[]> {
  const listing = await client.firmware.repositories().catch(unlessMissing);
  return (listing?.items ?? []).filter(({ isDefault }) => isDefault).map(({ name }) => name);
}

/** A 404 that the inventory does not bear out stays an error, and so proves nothing. */
function deviceOrGone(client: AsmClient, id: string): Promise<Device | undefined> {
  return client.devices.read(id).catch(async (error: unknown) => {
    unlessMissing(error);
    if (lacks(await client.devices.list(), id)) return undefined;
    throw error;
  });
}
