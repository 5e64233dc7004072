import { z } from "zod";
import type { AsmClient } from "../../asm/index.ts";
import { defineChange } from "../../chat/changes/define-change.ts";
import { onlyOn } from "../../chat/changes/target.ts";
import { optionalText, phrase, RENAME } from "../../chat/declare/arguments.ts";
import { findExactly } from "../../chat/lists/find.ts";
import { describeDevice } from "../../deployments/components.ts";
import { changeOf } from "../../operations/plan.ts";
import { existing } from "../../operations/records/evidence.ts";
import { editOf } from "../../operations/records/facts.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { byId } from "../../operations/records/kinds.ts";
import { CREDENTIALS } from "../credentials/list.ts";
import { requireKind } from "../credentials/require-kind.ts";
import { claimNames } from "../devices/claim-names.ts";
import { deviceLock } from "../devices/impact.ts";
import { impactOfChassis } from "./impact.ts";
import { CHASSIS, ONE_CHASSIS } from "./reads.ts";

const LOGIN = "If the chassis refuses that login, the appliance loses its hold on it.";

const editKind = instantKind({
  name: "chassis-edit",
  policy: "admin",
  input: byId.extend({ name: z.string().optional(), credentialId: z.string().optional() }),
  async plan(context, { id, ...changes }) {
    const { client } = context;
    const { name, credentialId } = changes;
    const fetched = await existing("chassis", client.chassis.get(id));
    const chassis = fetched.model;
    const [was, wanted] = await credentialNames(client, chassis.credentialId, credentialId);
    const edit = editOf(
      context,
      { Name: chassis.name, Credential: was },
      { Name: name, Credential: wanted },
    );
    const claimed = name ? await claimNames(client, [name], id) : [];
    const impact = await impactOfChassis(client, chassis);
    return {
      ...impact,
      title: `Edit the chassis ${describeDevice(chassis)}`,
      subject: chassis.name,
      sections: [...edit.sections, ...impact.sections],
      warnings: wanted && wanted !== was ? [LOGIN] : [],
      binding: [edit.binding, wanted, impact.binding],
      locks: [deviceLock(id), ...claimed],
      write: () => client.chassis.update(fetched, changes),
    };
  },
  // The plan found a difference, so agreement is the edit.
  async isDone({ client }, { id, name, credentialId }) {
    const { model } = await client.chassis.get(id);
    return (
      (name ?? model.name) === model.name &&
      (credentialId ?? model.credentialId) === model.credentialId
    );
  },
});

async function credentialNames(
  client: AsmClient,
  currentId: string | undefined,
  wantedId: string | undefined,
): Promise<(string | undefined)[]> {
  if (wantedId === undefined) return [];
  const { model: wanted } = await existing("credential", client.credentials.get(wantedId));
  requireKind(wanted, "chassis", "a chassis");
  const { items } = await client.credentials.list();
  return [items.find(({ id }) => id === currentId)?.name ?? currentId, wanted.name];
}

export const editChassis = defineChange({
  name: "chassis edit",
  group: "Inventory",
  summary: "Changes a chassis's name, or the credential that the appliance logs in with",
  kinds: [editKind],
  args: {
    chassis: ONE_CHASSIS,
    name: RENAME,
    credential: phrase("NAME", "Another credential, of the type chassis", optionalText),
  },
  examples: ["chassis edit chassis-1 --name row-3", "chassis edit chassis-1 --credential cmc-2027"],
  async change(services, call, { chassis, name, credential }) {
    const { appliance, item } = await findExactly(services, call, CHASSIS, chassis);
    const login = credential
      ? await findExactly(services, onlyOn(call, appliance), CREDENTIALS, credential)
      : undefined;
    return changeOf(editKind, appliance, { id: item.id, name, credentialId: login?.item.id });
  },
});
