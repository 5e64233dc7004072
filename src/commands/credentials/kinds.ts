import { z } from "zod";
import type { AsmClient } from "../../asm/index.ts";
import { CREDENTIAL_KINDS, type Credential, isPowerFlexKind } from "../../asm/index.ts";
import { onlyNamed, referrers } from "../../deployments/references.ts";
import { everyRow, requireWhole } from "../../operations/records/evidence.ts";
import { addKind, deleteKind, editKind, type Usage } from "../../operations/records/kinds.ts";
import type { Records } from "../../operations/records/records.ts";
import { count } from "../../text/words.ts";
import { requireFeature } from "../deployments/kinds/target.ts";
import { impactOf } from "../devices/impact.ts";

const CREDENTIAL_RECORDS: Records<Credential> = {
  noun: "credential",
  on: (client) => client.credentials,
  facts: ({ name, kind, username, domain }) => ({
    Name: name,
    Type: kind,
    User: username,
    Domain: domain,
  }),
};

export function usersOf({ usedBy: { devices, policies } }: Credential): string[] {
  return [
    ...(devices > 0 ? [count(devices, "device")] : []),
    ...(policies > 0 ? [count(policies, "policy", "policies")] : []),
  ];
}

const details = z.object({ name: z.string(), username: z.string(), domain: z.string().optional() });

export const addCredential = addKind(
  CREDENTIAL_RECORDS,
  details.extend({ kind: z.enum(CREDENTIAL_KINDS) }),
  ({ client, secrets: { password = "" } }, credential) => {
    if (isPowerFlexKind(credential.kind)) requireFeature(client, "powerflex-credentials");
    return () => client.credentials.create({ ...credential, password });
  },
);

export const editCredential = editKind(
  CREDENTIAL_RECORDS,
  details.partial().extend({ id: z.string() }),
  ({ client, secrets: { password } }, fetched, changes) => {
    return () => client.credentials.update(fetched, { ...changes, password });
  },
  ({ client, secrets }, { username, domain }, credential) => {
    const keepsLogin = [username, domain, secrets.password].every((each) => each === undefined);
    const usage = usageOf(client, credential);
    return keepsLogin ? onlyNamed(usage) : usage;
  },
);

async function usageOf(client: AsmClient, credential: Credential): Promise<Usage> {
  const touches = await deploymentsBehind(client, credential);
  const users = [...usersOf(credential), ...touches.map((name) => `The deployment ${name}`)];
  return { touches, users };
}

export const deleteCredential = deleteKind(CREDENTIAL_RECORDS, async (_, credential) => {
  const users = usersOf(credential);
  const obstacle = "What uses it would lose its login. Give those another credential first.";
  return { users, touches: [], obstacle: users.length > 0 ? obstacle : undefined };
});

/** The deployments that the appliance logs in to with a credential: on their devices, or their OS. */
async function deploymentsBehind(client: AsmClient, { id, usedBy }: Credential): Promise<string[]> {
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
