import { z } from "zod";
import { type AsmClient, IDENTITY_TYPES, type Pool } from "../../asm/index.ts";
import { onlyNamed, referrers } from "../../deployments/references.ts";
import { GLOBAL_POOL } from "../../deployments/servers.ts";
import { existing } from "../../operations/records/evidence.ts";
import { instantKind } from "../../operations/records/instant.ts";
import { addKind, deleteKind, editKind, type Usage } from "../../operations/records/kinds.ts";
import { type Records, recordLock } from "../../operations/records/records.ts";
import { count } from "../../text/words.ts";
import { requireFeature } from "../deployments/kinds/target.ts";

const POOL_RECORDS: Records<Pool> = {
  noun: "pool",
  on: (client) => client.pools,
  facts: ({ name, description }) => ({ Name: name, Description: description }),
};

const details = z.object({ name: z.string(), description: z.string().optional() });

export const addPool = addKind(POOL_RECORDS, details, ({ client }, pool) => {
  return () => client.pools.create(pool);
});

export const editPool = editKind(
  POOL_RECORDS,
  details.partial().extend({ id: z.string() }),
  ({ client }, fetched, changes) => {
    return () => client.pools.update(fetched, changes);
  },
  ({ client }, _, pool) => onlyNamed(usageOf(client, pool)),
);

export const deletePool = deleteKind(POOL_RECORDS, async (client, pool) => {
  const usage = await usageOf(client, pool);
  if (pool.id !== GLOBAL_POOL) return usage;
  return { ...usage, obstacle: "The appliance always keeps its global pool." };
});

async function usageOf(client: AsmClient, { id, deviceIds }: Pool): Promise<Usage> {
  if (id === GLOBAL_POOL) return { users: ["Every server"], touches: [] };
  const usage = await referrers(client, (each) => /pool/i.test(each.id) && each.value === id);
  const members = deviceIds.length > 0 ? [count(deviceIds.length, "device")] : [];
  return { ...usage, users: [...members, ...usage.users] };
}

export const generateIdentities = instantKind({
  name: "pool-generate",
  policy: "admin",
  input: z.object({ id: z.string(), type: z.enum(IDENTITY_TYPES), amount: z.number() }),
  async plan({ client }, { id, type, amount }) {
    requireFeature(client, "virtual-identities");
    const { name } = (await existing("pool", client.pools.get(id))).model;
    const what = `virtual ${type.toUpperCase()}`;
    return {
      title: `Generate ${count(amount, `${what} identity`, `${what} identities`)} in ${name}`,
      subject: name,
      sections: [],
      binding: name,
      locks: [recordLock(POOL_RECORDS, id)],
      touches: [],
      write: () => client.pools.generateIdentities(id, type, amount),
    };
  },
});
