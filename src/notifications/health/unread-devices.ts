import { unlessMissing } from "../../asm/error.ts";
import { type AsmClient, AsmError, type Device, type Listing } from "../../asm/index.ts";
import { lacks, readEach } from "../../operations/records/evidence.ts";
import { isWhole } from "../../operations/records/listing-problem.ts";
import type { Fleet } from "../../store/devices.ts";

/**
 * The list, with each known device that may be behind an unreadable row put back. That one goes on
 * being watched, and the absence of any other proves as much as it does in a sound list.
 */
export async function withUnreadDevices(
  client: AsmClient,
  listing: Listing<Device>,
  fleet: Fleet,
): Promise<Listing<Device>> {
  if (!isWhole(listing)) return listing;
  const listed = new Set(listing.items.map(({ id }) => id));
  const missing = fleet.all.filter(({ id }) => !listed.has(id));
  const found = await readEach(missing, async (id, was): Promise<Device | undefined> => {
    const row = listing.skipped.find(({ known }) => known?.serviceTag === (was.serviceTag ?? ""));
    if (row?.known) return { ...row.known, id };
    try {
      const device = await client.devices.read(id).catch(unlessMissing);
      return device ?? (lacks(listing, id, was.name) ? undefined : was);
    } catch (error) {
      if (error instanceof AsmError) return was;
      throw error;
    }
  });
  const items = [...listing.items, ...found.filter((device) => device !== undefined)];
  return { items, complete: true, skipped: [] };
}
