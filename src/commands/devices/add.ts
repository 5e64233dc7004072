import { z } from "zod";
import type { AsmClient, CredentialKind, NewDevice } from "../../asm/index.ts";
import { defineChange } from "../../chat/changes/define-change.ts";
import { soleAppliance } from "../../chat/changes/target.ts";
import {
  oneOf,
  option,
  optionalText,
  phrase,
  positional,
  shortText,
  toggle,
} from "../../chat/declare/arguments.ts";
import { findExactly } from "../../chat/lists/find.ts";
import { changeOf } from "../../operations/plan.ts";
import { everyRow, existing } from "../../operations/records/evidence.ts";
import { factLines } from "../../operations/records/facts.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { CREDENTIALS } from "../credentials/list.ts";
import { requireKind } from "../credentials/require-kind.ts";
import { address } from "../networks/arguments.ts";
import { claimNames } from "./claim-names.ts";
import { impactOf, onlyIfUnused } from "./impact.ts";

const TYPES = ["rack-server", "blade-server", "dellswitch", "equallogic", "vcenter"] as const;

/** The words that recorded devices have. The guide lists only labels. */
const ON_THE_WIRE: Partial<Record<(typeof TYPES)[number], string>> = {
  "rack-server": "RackServer",
  "blade-server": "BladeServer",
};

const LOGINS: Record<(typeof TYPES)[number], CredentialKind> = {
  "rack-server": "server",
  "blade-server": "server",
  dellswitch: "iom",
  equallogic: "storage",
  vcenter: "vcenter",
};

const input = z.object({
  name: z.string(),
  type: z.enum(TYPES),
  ipAddress: z.string(),
  serviceTag: z.string(),
  model: z.string().optional(),
  credentialId: z.string().optional(),
  unmanaged: z.boolean(),
});

const UNCHECKED =
  "Nobody logs in to check these details. `/asm discover` does, and is the usual way.";
const TAKEABLE = "It is managed, so a deployment may take it, which wipes it.";
const IN_USE = "A deployment runs on that machine, and a second record of it would count as free.";

const addKind = instantKind({
  name: "device-add",
  policy: "admin",
  input,
  // A record needs an id that no other has, and the operation's will do.
  async plan({ client, operationId: id }, { credentialId, unmanaged, ...device }) {
    const { name, type, ipAddress, serviceTag, model } = device;
    const locks = await claimNames(client, [name, serviceTag, ipAddress]);
    const login = credentialId
      ? await existing("credential", client.credentials.get(credentialId))
      : undefined;
    if (login) requireKind(login.model, LOGINS[type], `a device of the type ${type}`);
    const same = await deployedAs(client, device);
    const hardware = [id, ...same].map((each) => ({ ...device, id: each, state: "ready" }));
    const impact = onlyIfUnused(await impactOf(client, hardware), IN_USE);
    const facts = { Type: type, Model: model, "Service tag": serviceTag, "IP address": ipAddress };
    const items = factLines({
      ...facts,
      Credential: login?.model.name,
      State: unmanaged ? "unmanaged" : "managed",
    });
    const identity = { refId: id, displayName: name, serviceTag, ipAddress, model };
    const record = { ...identity, deviceType: ON_THE_WIRE[type] ?? type, credId: credentialId };
    return {
      ...impact,
      title: `Add the device ${name} to the inventory`,
      subject: name,
      sections: [{ title: "The new device", items }, ...impact.sections],
      warnings: [UNCHECKED, ...(!unmanaged && type.endsWith("server") ? [TAKEABLE] : [])],
      binding: items,
      locks,
      write: () => client.devices.create([{ ...record, ...stateOf(client, unmanaged) }]),
    };
  },
  // The plan found its tag and address free. An appliance may give the record an id of its own.
  async isDone({ client }, { serviceTag, ipAddress }) {
    const { items } = await client.devices.list();
    return items.some((each) => each.serviceTag === serviceTag && each.ipAddress === ipAddress);
  },
});

/** The ids under which deployments know the machine. One that was removed by force is still theirs. */
async function deployedAs(
  client: AsmClient,
  { serviceTag, ipAddress }: Pick<NewDevice, "serviceTag" | "ipAddress">,
): Promise<string[]> {
  const rows = everyRow(await client.deployments.list()).flatMap(({ devices }) => devices);
  const isSame = (row: (typeof rows)[number]): boolean =>
    row.ipAddress === ipAddress || row.serviceTag?.toLowerCase() === serviceTag?.toLowerCase();
  return rows.filter(isSame).flatMap(({ refId }) => refId ?? []);
}

/** ASM 8.1 has no managedState: there, "unmanaged" is one of the device's states. */
function stateOf(
  { product }: AsmClient,
  unmanaged: boolean,
): Pick<NewDevice, "state" | "managedState"> {
  if (product.id === "asm") return { state: unmanaged ? "UNMANAGED" : "DISCOVERED" };
  return { state: "DISCOVERED", managedState: unmanaged ? "UNMANAGED" : "MANAGED" };
}

export const addDevice = defineChange({
  name: "device add",
  group: "Inventory",
  summary: "Writes a device into the inventory, without a discovery",
  kinds: [addKind],
  args: {
    name: positional("NAME", "What to call it", shortText),
    type: option("TYPE", `One of ${TYPES.join(", ")}`, oneOf(TYPES)),
    ip: option("IP", "Its management address", address),
    tag: phrase("TAG", "Its service tag", shortText),
    model: phrase("MODEL", "Such as PowerEdge R630", shortText.optional()),
    credential: phrase("NAME", "What the appliance logs in to it with", optionalText),
    unmanaged: toggle("Keeps it out of deployments"),
  },
  examples: [
    "device add rack-13 --type rack-server --ip 10.0.0.13 --tag RCK0013 --credential lab-server",
  ],
  async change(services, call, { name, type, ip, tag, model, credential, unmanaged }) {
    const login = credential
      ? await findExactly(services, call, CREDENTIALS, credential)
      : undefined;
    const device = { name, type, ipAddress: ip, serviceTag: tag, model, unmanaged };
    const appliance = login?.appliance ?? soleAppliance(call);
    return changeOf(addKind, appliance, { ...device, credentialId: login?.item.id });
  },
});
