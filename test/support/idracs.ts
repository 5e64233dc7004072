import { onTestFinished } from "vitest";
import { certificateFor, labIdracs } from "../../src/simulator/idrac/index.ts";
import { startWorld } from "./world.ts";

const certificate = certificateFor("idrac");

/** A world whose named servers have iDRACs. `start` may be another kind of world's. */
export async function startIdracWorld(
  names,
  { idrac, prepare, ...options } = {},
  start = startWorld,
) {
  const config = {};
  const fitted = {};
  const world = await start({
    ...options,
    appliances: { lab: { config: { idrac: config } } },
    async before({ appliance, now }) {
      prepare?.(appliance);
      const idracs = labIdracs(appliance, { now, certificate: await certificate });
      fitted.idracs = idracs.of;
      onTestFinished(idracs.close);
      await idracs.fit(names);
      Object.assign(config, idracs.config(), idrac);
    },
  });
  return Object.assign(world, fitted);
}
