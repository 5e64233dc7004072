import type { Controls } from "../appliance/controls.ts";
import type { Doc } from "../appliance/document.ts";
import type { Defect, Generation } from "./hardware.ts";
import { ACCOUNT, type Certificate, type SimulatedIdrac, startIdrac } from "./idrac.ts";

export { certificateFor } from "./idrac.ts";

const GENERATIONS: readonly Generation[] = ["idrac9", "idrac8", "idrac10"];
const MODELS = { idrac8: "PowerEdge R630", idrac9: "PowerEdge R640", idrac10: "PowerEdge R670" };

export interface SimulatedIdracs {
  /** What goes under the appliance's `idrac` key. The first iDRAC chooses the port. */
  config(): Record<string, unknown>;
  /** By the names of their servers. */
  of: Map<string, SimulatedIdrac>;
  /** Gives iDRACs to these servers, or to all rack servers, of each generation in turn by default. */
  fit(names?: readonly string[], generation?: Generation): Promise<void>;
  close(): Promise<void>;
}

/**
 * iDRACs for a simulated lab. Each has a loopback address, which becomes its server's, and a
 * defect that follows the server's health. macOS has only 127.0.0.1, so there only the first starts.
 */
export function labIdracs(
  lab: Controls,
  options: { now?: () => number; certificate?: Certificate } = {},
): SimulatedIdracs {
  const of = new Map<string, SimulatedIdrac>();
  let port = 0;

  const fitOne = async (name: string, generation: Generation): Promise<void> => {
    const { serviceTag: tag, refId } = lab.device(name);
    const serviceTag = String(tag);
    const address = `127.0.${Math.floor(of.size / 250)}.${(of.size % 250) + 1}`;
    const model = MODELS[generation];
    const defects = (): Defect[] => defectsOf(lab.device(String(refId)));
    const hardware = { serviceTag, model, generation, defects };
    const idrac = await startIdrac({ ...options, ...hardware, address, port });
    port = idrac.port;
    of.set(name, idrac);
    lab.editDevice(name, { ipAddress: address, model });
  };

  return {
    of,
    config: () => ({ ...ACCOUNT, networks: ["127.0.0.0/8"], port }),
    async fit(names = rackServers(lab), generation) {
      for (const name of names.filter((each) => !of.has(each))) {
        const inTurn = GENERATIONS[of.size % GENERATIONS.length] ?? "idrac9";
        await fitOne(name, generation ?? inTurn).catch((error: NodeJS.ErrnoException) => {
          if (error.code !== "EADDRNOTAVAIL") throw error;
        });
      }
    },
    async close() {
      await Promise.all([...of.values()].map((idrac) => idrac.close()));
    },
  };
}

function rackServers(lab: Controls): string[] {
  const servers = lab.devices().filter(({ deviceType }) => deviceType === "RackServer");
  return servers.map(({ displayName }) => String(displayName));
}

function defectsOf({ health, healthMessage }: Doc): Defect[] {
  if (health === "YELLOW") return ["fan"];
  if (health !== "RED") return [];
  return [/inlet/i.test(String(healthMessage)) ? "inlet" : "supply-input"];
}
