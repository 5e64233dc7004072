import type { AddressRange, AsmClient, AsmDocument, Network } from "../../asm/index.ts";
import { onlyNamed, referrers } from "../../deployments/references.ts";
import { faultOf, readEach, requireWhole } from "../../operations/records/evidence.ts";
import type { Usage } from "../../operations/records/kinds.ts";
import type { Some } from "../../operations/records/records.ts";
import { asRanges, holds, rangeText, without } from "./addresses.ts";

// A deployment carries copies of its networks, whose ranges' ends are not its own addresses.
const ADDRESS = /((?:starting|ending)Ip(?:&quot;|\W){1,8})?\b(\d{1,3}(?:\.\d{1,3}){3})\b/g;

export function usageOf(client: AsmClient, { id }: Pick<Network, "id">): Promise<Usage> {
  // A value holds one id, a comma list of them, or JSON.
  return referrers(client, ({ value }) => value.split(/[\s,"]/).includes(id));
}

/** Whom an edit reaches. It touches those whose machines could lose their connection by it. */
export async function reachOf(
  client: AsmClient,
  changes: Some<Network>,
  current: Network,
): Promise<Usage> {
  const { type, vlanId, subnet, gateway, primaryDns, dnsSuffix, ranges } = changes;
  const isRewired = isAnyGiven(type, vlanId, subnet, gateway) || changes.static === false;
  if (!isRewired && !isAnyGiven(primaryDns, dnsSuffix, ranges))
    return onlyNamed(usageOf(client, current));

  const usage = await usageOf(client, current);
  const dropped = without(current.ranges, ranges ?? current.ranges);
  const losers = dropped.length > 0 ? await losersOf(client, current, dropped, usage.touches) : [];
  return {
    users: usage.users,
    obstacle: isRewired || dropped.length > 0 ? usage.obstacle : undefined,
    touches: [...(isRewired ? usage.touches : []), ...losers.map(({ name }) => name)],
    warnings: losers.map(({ warning }) => warning),
  };
}

function isAnyGiven(...values: unknown[]): boolean {
  return values.some((value) => value !== undefined);
}

/** Those with an address that is dropped, and those on the network that show none of its own. */
async function losersOf(
  client: AsmClient,
  { ranges }: Network,
  dropped: AddressRange[],
  onNetwork: string[],
): Promise<{ name: string; warning: string }[]> {
  const listing = await client.deployments.list();
  requireWhole("deployments", listing, "tell who has these addresses");
  const holders = await readEach(listing.items, async (id, { name }) => {
    const fetched = await client.deployments.get(id).catch(faultOf);
    return {
      name,
      addresses: typeof fetched === "string" ? [] : addressesIn(fetched.document, ranges),
    };
  });
  return holders.flatMap(({ name, addresses }) => {
    if (addresses.length === 0 && onNetwork.includes(name)) {
      return { name, warning: `I cannot see which addresses ${name} has, so it may lose some.` };
    }
    const lost = addresses.filter((address) => dropped.some((range) => holds(range, address)));
    const listed = asRanges(lost).map(rangeText).join(", ");
    return listed ? { name, warning: `${name} uses ${listed}, which no range would hold.` } : [];
  });
}

/** Releases keep assigned addresses in several places, some as JSON text, so all of it is read. */
function addressesIn(document: AsmDocument, ranges: AddressRange[]): string[] {
  const found = [...document.reveal().matchAll(ADDRESS)].flatMap(([, end, address = ""]) =>
    !end && ranges.some((range) => holds(range, address)) ? [address] : [],
  );
  return [...new Set(found)];
}
