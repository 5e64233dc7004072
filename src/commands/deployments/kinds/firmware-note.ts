import type { Proposal } from "../../../operations/kind.ts";

/** A change that also flashes firmware says so, and needs the firmware approval. */
export function firmwareNote(
  flashes: boolean,
  servers: string,
): Pick<Proposal, "flashesFirmware" | "warnings"> {
  const warning = `This also updates the firmware of ${servers}, and restarts them.`;
  return { flashesFirmware: flashes, warnings: flashes ? [warning] : [] };
}
