import type { Settings } from "../../config/settings.ts";
import type { Idracs } from "../../redfish/index.ts";
import type { Store } from "../../store/store.ts";

/** By the name of their appliance. Only a bot that has some loads the code that reads them. */
export async function loadIdracs(
  { config, env }: Settings,
  store: Store,
  now: () => number,
): Promise<Map<string, Idracs>> {
  const all = new Map<string, Idracs>();
  const secrets = Object.values(config.secrets);
  for (const [name, { idrac }] of Object.entries(config.appliances)) {
    if (!idrac) continue;
    const { connectIdracs, memoryIn } = await import("../idrac/connect.ts");
    all.set(
      name,
      connectIdracs(idrac, { memory: memoryIn(store, name), proxy: env, secrets, now }),
    );
  }
  return all;
}
