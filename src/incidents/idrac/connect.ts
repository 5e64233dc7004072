import { redactor } from "../../asm/masking/redactor.ts";
import type { IdracConfig } from "../../config/idrac.ts";
import { inRange, type ProxySettings, proxyFor } from "../../config/proxy.ts";
import { Idracs, type Memory, type Remembered, rememberedSchema } from "../../redfish/index.ts";
import { FOR_GOOD } from "../../store/notes.ts";
import type { Queries, Store } from "../../store/store.ts";

interface Surroundings {
  memory: Memory;
  proxy: ProxySettings;
  /** Kept out of whatever an iDRAC says, as its own password is. */
  secrets: readonly string[];
  now: () => number;
}

export function connectIdracs(config: IdracConfig, surroundings: Surroundings): Idracs {
  const { username, password, networks, port, tls, timeout } = config;
  const { memory, proxy, secrets, now } = surroundings;
  const header = Buffer.from(`${username}:${password}`).toString("base64");
  return new Idracs({
    username,
    password,
    port,
    ca: tls?.ca,
    timeoutMs: timeout,
    allows: (address) => networks.some((network) => inRange(address, network)),
    proxyFor: (url) => proxyFor(url, proxy),
    mask: redactor([password, header, ...secrets]),
    memory,
    now,
  });
}

export function memoryIn(store: Store, appliance: string): Memory {
  const id = `idracs:${appliance}`;
  const readFrom = async ({ notes }: Queries): Promise<Remembered> =>
    (await notes.get(id, rememberedSchema)) ?? { pins: {} };
  return {
    read: () => readFrom(store),
    update: (change) =>
      store.transaction(async (tx) => {
        const remembered = change(await readFrom(tx));
        await tx.notes.put(id, remembered, FOR_GOOD);
        return remembered;
      }),
  };
}
