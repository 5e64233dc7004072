import type { Needs } from "../operations/services.ts";
import type { Queries } from "../store/store.ts";
import type { Watch } from "../store/watches.ts";
import { rewind, stepBack } from "./rules/rewind.ts";

/**
 * Gives an appliance's watch, after moving its stored times if the clock has been set back.
 * Call this before storing any new time of that appliance, or that would be moved too.
 */
export async function followClock(
  { now, log }: Needs<"log" | "now">,
  tx: Queries,
  name: string,
): Promise<Watch> {
  const watch = await tx.watches.get(name);
  const step = stepBack(watch, now());
  if (step === 0) return watch;

  log.warn({ appliance: name, step }, "The clock was set back, and the alerts' times with it");
  const timed = {
    watch,
    incidents: await tx.incidents.open([{ name }]),
    devices: (await tx.devices.fleet(name)).all,
    silences: await tx.silences.current([{ name }]),
  };
  const moved = rewind(timed, now());
  await tx.watches.save(name, moved.watch);
  await tx.devices.apply(name, { changed: moved.devices, removed: [] });
  for (const incident of moved.incidents) await tx.incidents.save(incident);
  for (const silence of moved.silences) await tx.silences.save(silence);
  return moved.watch;
}
