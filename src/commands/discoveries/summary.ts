import type { DiscoveredDevice, Discovery, DiscoveryStatus, Listing } from "../../asm/index.ts";
import type { Observation } from "../../operations/kind.ts";
import { listingProblem } from "../../operations/records/listing-problem.ts";
import { atMost, clip, count, humanize } from "../../text/words.ts";
import { asRanges, rangeText } from "../networks/addresses.ts";

const ENDS: readonly DiscoveryStatus[] = ["success", "unsupported", "failed", "error"];
const MOST_FOUND = 40;
const MOST_REASONS = 5;
const MOST_RANGES = 20;

export function hasEnded({ status }: { status: DiscoveryStatus }): boolean {
  return ENDS.includes(status);
}

export function isFound({ status }: DiscoveredDevice): boolean {
  return status === "success";
}

export function discoveryName({ ranges, id }: Discovery): string {
  return ranges.map(rangeText).join(", ") || id;
}

export function foundLine(device: DiscoveredDevice): string {
  const { ipAddress, model, type, serviceTag, serverCount, iomCount } = device;
  const holds = [
    serverCount && count(serverCount, "server"),
    iomCount && count(iomCount, "I/O module"),
  ];
  return [ipAddress, model ?? humanize(type), serviceTag, ...holds].filter(Boolean).join(" · ");
}

export function reasonOf({ statusMessage, status }: DiscoveredDevice): string {
  return statusMessage ?? humanize(status);
}

/** In quarters, because each new sentence is a message in the thread. */
export function progressOf(devices: readonly DiscoveredDevice[], size: number): string | undefined {
  const quarters = Math.min(Math.floor((4 * devices.filter(hasEnded).length) / size), 3);
  return quarters === 0 ? undefined : `${quarters * 25}% of the addresses have been tried.`;
}

/** What was found and what failed. `more` is the command that shows all of a long result. */
export function summaryOf(
  results: Listing<DiscoveredDevice>,
  more: string,
  statusMessage?: string,
): Observation {
  const devices = results.items;
  const found = devices.filter(isFound);
  const failed = devices.filter((device) => !isFound(device));
  const failures = [...new Set(failed.map(reasonOf))].map((reason) => {
    const addresses = failed.filter((each) => reasonOf(each) === reason);
    const ranges = asRanges(addresses.flatMap(({ ipAddress }) => ipAddress ?? [])).map(rangeText);
    const where = atMost(ranges, MOST_RANGES, more).join(", ");
    return `Failed at ${where || "an unnamed address"}: ${clip(reason, 200)}`;
  });
  const lost = failed.length > 0 ? `; ${count(failed.length, "address", "addresses")} failed` : "";
  const tally = `It found ${count(found.length, "device")}${lost}.`;
  return {
    state: found.length > 0 ? "succeeded" : "failed",
    detail: [tally, listingProblem(results), statusMessage].filter(Boolean).join(" "),
    results: [
      ...atMost(found.map(foundLine), MOST_FOUND, more),
      ...atMost(failures, MOST_REASONS, more),
    ],
  };
}
