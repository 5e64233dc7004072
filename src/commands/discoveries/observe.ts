import { unlessMissing } from "../../asm/error.ts";
import type {
  AddressRange,
  AsmClient,
  Device,
  DiscoveredDevice,
  Discovery,
  Listing,
} from "../../asm/index.ts";
import type { Observation, ObserveContext } from "../../operations/kind.ts";
import { everyRow, lacks, requireWhole } from "../../operations/records/evidence.ts";
import { count } from "../../text/words.ts";
import { holds, rangeText, sizeOf } from "../networks/addresses.ts";
import { discoveryName, hasEnded, progressOf, summaryOf } from "./summary.ts";

export async function observeDiscovery(
  context: ObserveContext,
  { range }: { range: AddressRange },
): Promise<Observation> {
  const reference = context.operation.reference ?? (await recognise(context, range));
  if (!reference) return { state: "unseen" };
  return { ...(await standing(context.client, reference, range)), reference };
}

export async function devicesIn(client: AsmClient, range: AddressRange): Promise<Device[]> {
  const listing = await client.devices.list();
  requireWhole("devices", listing, "tell which are in that range");
  return everyRow(listing).filter(({ ipAddress }) => holds(range, ipAddress));
}

export async function discoveriesOf(client: AsmClient, range: AddressRange): Promise<string[]> {
  const listing = await client.discoveries.list();
  requireWhole("discoveries", listing, "plan this");
  return listing.items
    .filter((each) => discoveryName(each) === rangeText(range))
    .map(({ id }) => id);
}

/** After a lost reply: the one discovery of this range that was not there before. */
async function recognise(
  { client, operation }: ObserveContext,
  range: AddressRange,
): Promise<string | undefined> {
  const before = operation.plan.baseline?.split(" ") ?? [];
  const fresh = (await discoveriesOf(client, range)).filter((id) => !before.includes(id));
  return fresh.length === 1 ? fresh[0] : undefined;
}

async function standing(client: AsmClient, id: string, range: AddressRange): Promise<Observation> {
  const discovery = await client.discoveries.read(id).catch(unlessMissing);
  if (discovery && !hasEnded(discovery)) {
    return { state: "running", detail: progressOf(discovery.devices, sizeOf(range)) };
  }
  if (discovery) {
    const results = await resultsOf(client, discovery);
    const isUnexplained = results.items.length === 0 && discovery.status === "success";
    if (isUnexplained) return fromInventory(client, range);
    return summaryOf(results, `/asm discovery show ${id}`, discovery.statusMessage);
  }
  // A proxy can answer 404 too.
  if (!lacks(await client.discoveries.list(), id)) return { state: "unseen" };
  if (!client.product.dropsFinishedDiscoveries) {
    return { state: "failed", detail: "It was deleted before I saw how it ended." };
  }
  const results = await resultsOf(client, { id, devices: [] });
  if (results.items.length === 0) return fromInventory(client, range);
  return summaryOf(results, "/asm devices");
}

/** The request itself may or may not list them. */
export async function resultsOf(
  client: AsmClient,
  { id, devices }: Pick<Discovery, "id" | "devices">,
): Promise<Listing<DiscoveredDevice>> {
  if (devices.length > 0) return whole(devices);
  return (await client.discoveries.results(id).catch(unlessMissing)) ?? whole([]);
}

function whole<T>(items: T[]): Listing<T> {
  return { items, complete: true, skipped: [] };
}

async function fromInventory(client: AsmClient, range: AddressRange): Promise<Observation> {
  const devices = (await devicesIn(client, range)).map(
    (device): DiscoveredDevice => ({ ...device, status: "success" }),
  );
  const inventory = `Its inventory has ${count(devices.length, "device")} in that range.`;
  const detail = `The appliance kept no results. ${inventory}`;
  return { ...summaryOf(whole(devices), "/asm devices"), detail };
}
