import {
  CHASSIS,
  collection,
  type Defect,
  type Doc,
  type Hardware,
  link,
  MANAGER,
  ROOT,
  type Routes,
  SYSTEM,
  status,
} from "./hardware.ts";

const WARNINGS: readonly Defect[] = ["fan", "drive-predicted"];
const RAID = "RAID.Integrated.1-1";

/** The service root, the system, and its memory, processors and storage. */
export function systemRoutes(hardware: Hardware): Routes {
  const { serviceTag, model, generation, defects } = hardware;
  const worst = defects.every((defect) => WARNINGS.includes(defect)) ? "Warning" : "Critical";
  const Health = defects.length === 0 ? "OK" : worst;
  return {
    [ROOT]: {
      Id: "RootService",
      Oem: { Dell: { ServiceTag: serviceTag } },
      ProtocolFeaturesSupported: { ExpandQuery: { ExpandAll: true, MaxLevels: 1 } },
      Systems: link(`${ROOT}/Systems`),
      Chassis: link(`${ROOT}/Chassis`),
    },
    ...collection(`${ROOT}/Systems`, [
      {
        Id: "System.Embedded.1",
        Model: model,
        SKU: serviceTag,
        SerialNumber: "CNSIM000000001",
        PowerState: "On",
        Status: { Health, HealthRollup: Health, State: "Enabled" },
        MemorySummary: {
          TotalSystemMemoryGiB: 64,
          ...status(defects.includes("dimm") ? "Critical" : "OK"),
        },
        Memory: link(`${SYSTEM}/Memory`),
        Processors: link(`${SYSTEM}/Processors`),
        Storage: link(`${SYSTEM}/Storage`),
        Links: { Chassis: [link(CHASSIS)], ManagedBy: [link(MANAGER)] },
        ...(generation !== "idrac8" && { Oem: { Dell: { DellSystem: rollups(hardware) } } }),
      },
    ]),
    ...collection(`${SYSTEM}/Memory`, [dimm("A1", false), dimm("A2", defects.includes("dimm"))]),
    ...collection(`${SYSTEM}/Processors`, [
      { Id: "CPU.Socket.1", Name: "CPU 1", ...status("OK") },
      { Id: "CPU.Socket.2", Name: "CPU 2", ...status(null, "Absent") },
    ]),
    ...storageRoutes(hardware),
  };
}

function rollups({ serviceTag, defects }: Hardware): Doc {
  const of = (defect: Defect, bad = "Error"): string => (defects.includes(defect) ? bad : "OK");
  return {
    NodeID: serviceTag,
    PSRollupStatus: of("supply-input"),
    FanRollupStatus: of("fan", "Degraded"),
    TempRollupStatus: of("inlet"),
    StorageRollupStatus: of("drive"),
    SysMemPrimaryStatus: of("dimm"),
    IntrusionRollupStatus: of("intrusion"),
    BatteryRollupStatus: of("battery"),
    SELRollupStatus: defects.length > 0 ? "Error" : "OK",
    VoltRollupStatus: "Unknown",
    SDCardRollupStatus: null,
  };
}

function dimm(socket: string, isBad: boolean): Doc {
  return {
    Id: `DIMM.Socket.${socket}`,
    Name: `DIMM ${socket}`,
    DeviceLocator: `DIMM ${socket}`,
    CapacityMiB: 32768,
    MemoryDeviceType: "DDR4",
    PartNumber: "SIM4G72-3G2",
    ...status(isBad ? "Critical" : "OK"),
  };
}

function storageRoutes({ generation, defects }: Hardware): Routes {
  const raid = `${SYSTEM}/Storage/${RAID}`;
  const isOld = generation === "idrac8";
  const hasFailed = defects.includes("drive");
  const oem = (name: string, RaidStatus: string): Doc | false =>
    !isOld && { Oem: { Dell: { [name]: { RaidStatus } } } };
  const drives = [0, 1].map((bay) => {
    const Id = `Disk.Bay.${bay}:Enclosure.Internal.0-1:${RAID}`;
    const isDead = bay === 1 && hasFailed;
    const drive = {
      Id,
      Name: `Physical Disk 0:1:${bay}`,
      Model: "SIM1200MM",
      PartNumber: "0SIMHDA00",
      FailurePredicted: bay === 0 && defects.includes("drive-predicted"),
      // As an uncertified drive gives it.
      PredictedMediaLifeLeftPercent: 0,
      ...oem("DellPhysicalDisk", isDead ? "Failed" : "Online"),
      ...status(isDead ? "Critical" : "OK"),
    };
    return [`${isOld ? `${SYSTEM}/Storage` : raid}/Drives/${Id}`, drive] as const;
  });
  return {
    ...Object.fromEntries(drives),
    ...collection(`${SYSTEM}/Storage`, [
      {
        Id: RAID,
        Name: "PERC H730P Mini",
        Drives: drives.map(([path]) => link(path)),
        Volumes: link(`${raid}/Volumes`),
        Status: { Health: "OK", HealthRollup: hasFailed ? "Critical" : "OK", State: "Enabled" },
      },
      { Id: "AHCI.Embedded.1-1", Name: "SATA Controller", Drives: [], ...status(null) },
    ]),
    ...collection(`${raid}/Volumes`, [
      {
        Id: `Disk.Virtual.0:${RAID}`,
        Name: "system",
        ...oem("DellVirtualDisk", hasFailed ? "Degraded" : "Online"),
        ...status(hasFailed ? "Warning" : "OK"),
      },
    ]),
  };
}
