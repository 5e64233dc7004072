import type { AsmClient, Credential } from "../../asm/index.ts";
import { referrers } from "../../deployments/references.ts";
import { everyRow, requireWhole } from "../../operations/records/evidence.ts";
import { impactOf } from "../devices/impact.ts";

/** The deployments that the appliance logs in to with a credential: on their devices, or their OS. */
export async function deploymentsBehind(
  client: AsmClient,
  { id, usedBy }: Credential,
): Promise<string[]> {
  const listing = await client.devices.list();
  requireWhole("devices", listing, "tell who uses this credential");
  // A device that has lost its id is still found in a deployment by its service tag.
  const all = everyRow(listing);
  const known = all.filter(({ credentialId }) => credentialId === id);
  // Where the appliance counts more users than its list shows, any device that names none may be one.
  const unsure =
    known.length < usedBy.devices ? all.filter(({ credentialId }) => !credentialId) : [];
  const onDevices = await impactOf(client, [...known, ...unsure]);
  const inParameters = await referrers(client, ({ value }) => value === id);
  return [...new Set([...onDevices.touches, ...inParameters.touches])];
}
