import { onTestFinished } from "vitest";
import { AsmClient } from "../../src/asm/index.ts";
import { startAppliance } from "../../src/simulator/appliance/index.ts";

export const SETUPS = [
  ["asm", "xml"],
  ["asm", "json"],
  ["powerflex-3", undefined],
  ["powerflex-4", undefined],
];

/** A simulated appliance and its client, on one clock that only `finishRuns` moves. */
export async function startLab(product, format, options = {}) {
  let time = Date.UTC(2026, 0, 1);
  const now = () => time;
  const appliance = await startAppliance({ product, now, ...options });
  const { url, username, password, fingerprint } = appliance;
  const account = { url, username, password, tls: { fingerprint } };
  const client = new AsmClient({ ...account, product, format, now });
  onTestFinished(async () => {
    await client.close();
    await appliance.close();
  });
  const finishRuns = () => {
    time += 10 * 60_000;
  };
  return { appliance, client, finishRuns };
}

export async function named(resource, name) {
  const { items } = await resource.list();
  return items.find((item) => item.name === name);
}

export async function fetchNamed(resource, name) {
  return resource.get((await named(resource, name)).id);
}
