/** What can be wrong with a simulated server. */
export type Defect =
  | "supply-input"
  | "fan"
  | "inlet"
  | "drive"
  | "drive-predicted"
  | "dimm"
  | "intrusion"
  /** The CMOS battery, which only the fault list tells of. */
  | "battery"
  /** The server's health is critical, and no part's is. */
  | "rollup";

/**
 * `idrac8` has only `Power` and `Thermal`, no Dell rollups, and its logs under `Logs`. `idrac10`
 * has only the subsystems that replace them. `idrac9` has both.
 */
export type Generation = "idrac8" | "idrac9" | "idrac10";

export interface Hardware {
  serviceTag: string;
  model: string;
  generation: Generation;
  defects: readonly Defect[];
}

export type Doc = Record<string, unknown>;
/** Replies by their paths. */
export type Routes = Record<string, Doc>;

export const ROOT = "/redfish/v1";
export const SYSTEM = `${ROOT}/Systems/System.Embedded.1`;
export const CHASSIS = `${ROOT}/Chassis/System.Embedded.1`;
export const MANAGER = `${ROOT}/Managers/iDRAC.Embedded.1`;

export function link(path: string): Doc {
  return { "@odata.id": path };
}

export function status(Health: string | null, State = "Enabled"): Doc {
  return { Status: { Health, State } };
}

/** A collection and its members, each under its `Id`. */
export function collection(path: string, members: Doc[]): Routes {
  const paths = members.map(({ Id }) => `${path}/${Id}`);
  return {
    [path]: { Name: "Collection", Members: paths.map(link), "Members@odata.count": paths.length },
    ...Object.fromEntries(members.map((member, index) => [paths[index], member])),
  };
}
