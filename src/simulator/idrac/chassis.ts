import {
  CHASSIS,
  collection,
  type Doc,
  type Hardware,
  link,
  ROOT,
  type Routes,
  status,
} from "./hardware.ts";

const BACKPLANE = `${ROOT}/Chassis/Enclosure.Internal.0-1`;

/** Power, cooling and the cover. */
export function chassisRoutes(hardware: Hardware): Routes {
  const { generation, defects } = hardware;
  const routes = {
    ...(generation !== "idrac10" && oldRoutes(hardware)),
    ...(generation !== "idrac8" && newRoutes(hardware)),
  };
  const offered = ["Power", "Thermal", "PowerSubsystem", "ThermalSubsystem", "Sensors"].filter(
    (name) => `${CHASSIS}/${name}` in routes,
  );
  const IntrusionSensor = defects.includes("intrusion") ? "HardwareIntrusion" : "Normal";
  return {
    ...routes,
    [`${ROOT}/Chassis`]: { Members: [link(BACKPLANE), link(CHASSIS)] },
    [BACKPLANE]: { Name: "BP 0:1", ...status(null) },
    [CHASSIS]: {
      Id: "System.Embedded.1",
      PhysicalSecurity: { IntrusionSensor },
      ...Object.fromEntries(offered.map((name) => [name, link(`${CHASSIS}/${name}`)])),
    },
  };
}

function supplies({ generation, defects }: Hardware): Doc[] {
  return [1, 2].map((slot) => {
    const isDead = slot === 1 && defects.includes("supply-input");
    const DetailedState = `Presence Detected${isDead ? "|Input lost (AC)" : ""}`;
    const oem = { Oem: { Dell: { DellPowerSupplyView: { DetailedState } } } };
    const reason = {
      idrac8: { LineInputVoltage: isDead ? 0 : 230 },
      // The voltage of a dead supply can be stale.
      idrac9: { LineInputVoltage: 230, ...oem },
      idrac10: { LineInputStatus: isDead ? "LossOfInput" : "Normal" },
    }[generation];
    return {
      Id: `PSU.Slot.${slot}`,
      Name: `PS${slot} Status`,
      Model: "PWR SPLY,750W,RDNT,DELTA      ",
      PartNumber: "0SIMPSA01",
      ...reason,
      ...(isDead ? status("Critical", "UnavailableOffline") : status("OK")),
    };
  });
}

function fans({ defects }: Hardware): { id: string; rpm: number; health: Doc }[] {
  return [1, 2, 3, 4].map((number) => {
    const isSlow = number === 3 && defects.includes("fan");
    return {
      id: `${number}A`,
      rpm: isSlow ? 720 : 6840,
      health: status(isSlow ? "Warning" : "OK"),
    };
  });
}

function inlet({ defects }: Hardware): { degrees: number; sensor: Doc } {
  const isHot = defects.includes("inlet");
  const sensor = { Name: "System Board Inlet Temp", ...status(isHot ? "Critical" : "OK") };
  return { degrees: isHot ? 49 : 22, sensor };
}

function oldRoutes(hardware: Hardware): Routes {
  const { degrees, sensor } = inlet(hardware);
  const notSetUp = { Name: "System Board PS Redundancy", ...status("Ok", "Disabled") };
  return {
    [`${CHASSIS}/Power`]: {
      PowerControl: [{ PowerConsumedWatts: 212 }],
      PowerSupplies: supplies(hardware).map(({ Id: _, ...supply }, index) => ({
        ...link(`${CHASSIS}/Power#/PowerSupplies/${index}`),
        MemberId: String(index),
        ...supply,
      })),
      Redundancy: hardware.generation === "idrac8" ? [notSetUp] : [],
      Voltages: [{ Name: "CPU2 VCORE PG", ReadingVolts: null, ...status(null, "Absent") }],
    },
    [`${CHASSIS}/Thermal`]: {
      Fans: fans(hardware).map(({ id, rpm, health }) => ({
        [hardware.generation === "idrac8" ? "FanName" : "Name"]: `System Board Fan${id}`,
        Reading: rpm,
        ReadingUnits: "RPM",
        LowerThresholdCritical: 480,
        LowerThresholdNonCritical: 840,
        ...health,
      })),
      Temperatures: [{ ...sensor, ReadingCelsius: degrees, UpperThresholdCritical: 47 }],
      Redundancy: [{ Name: "System Board Fan Redundancy", ...status("OK") }],
    },
  };
}

function newRoutes(hardware: Hardware): Routes {
  const [power, thermal] = [`${CHASSIS}/PowerSubsystem`, `${CHASSIS}/ThermalSubsystem`];
  const { degrees, sensor } = inlet(hardware);
  return {
    [power]: { PowerSupplies: link(`${power}/PowerSupplies`), PowerSupplyRedundancy: [] },
    ...collection(`${power}/PowerSupplies`, supplies(hardware)),
    [thermal]: { Fans: link(`${thermal}/Fans`), FanRedundancy: [status("OK")] },
    ...collection(
      `${thermal}/Fans`,
      fans(hardware).map(({ id, rpm, health }) => ({
        Id: `Fan.Embedded.${id}`,
        Name: `Fan ${id}`,
        SpeedPercent: { SpeedRPM: rpm },
        ...health,
      })),
    ),
    ...collection(`${CHASSIS}/Sensors`, [
      { Id: "SystemBoardCPUUsage", ReadingType: "Percent", Reading: 99, ...status("OK") },
      {
        ...sensor,
        Id: "SystemBoardInletTemp",
        ReadingType: "Temperature",
        Reading: degrees,
        Thresholds: { UpperCritical: { Reading: 47 }, UpperCaution: { Reading: null } },
      },
    ]),
  };
}
