import { faultsOf, lostRedundancy, redundancyProblem } from "../health.ts";
import type { Fault } from "../report.ts";
import type { Resource } from "../resource.ts";
import { counted, type Findings, type Survey } from "../survey.ts";

/** As `Thermal` names them, the critical one first. */
const LIMITS = {
  Upper: ["UpperThresholdCritical", "UpperThresholdNonCritical"],
  Lower: ["LowerThresholdCritical", "LowerThresholdNonCritical"],
};

export async function readCooling(survey: Survey, chassis: Resource): Promise<Findings> {
  const thermal = await survey.either(chassis, "Thermal", "Fans");
  const isNew = /ThermalSubsystem\/?$/.test(thermal.link ?? "") || thermal.at("Fans").link;
  const fans = isNew
    ? await survey.collection(thermal, "Fans")
    : await survey.parts(thermal.all("Fans"));
  const sensors = isNew
    ? await survey.sensors(chassis, /temp/i)
    : await survey.parts(thermal.all("Temperatures"));

  const faults = fans.flatMap(fanFaults);
  const lost = lostRedundancy([...thermal.all("Redundancy"), ...thermal.all("FanRedundancy")]);
  if (lost && faults.length === 0 && !survey.isServerWell)
    faults.push({ severity: lost, part: "Fan redundancy", problem: redundancyProblem(lost) });
  const inlet = sensors.find((sensor) => /inlet/i.test(sensor.word("Name") ?? ""));
  const degrees = inlet && degreesOf(inlet);
  return {
    faults: [...faults, ...sensors.flatMap(temperatureFaults)],
    facts: [...counted(fans, "fan"), ...(degrees === undefined ? [] : [`inlet ${degrees} °C`])],
  };
}

function fanFaults(fan: Resource): Fault[] {
  const isPercent = fan.word("ReadingUnits") === "Percent";
  const rpm =
    fan.number("SpeedPercent/SpeedRPM") ?? (isPercent ? undefined : fan.number("Reading"));
  if (rpm === undefined) return faultsOf(fan);
  if (rpm === 0) return faultsOf(fan, { problem: "stopped" });
  const isSlow = LIMITS.Lower.some((key) => rpm <= (fan.number(key) ?? 0));
  return faultsOf(fan, {
    problem: isSlow ? "too slow" : undefined,
    note: `It runs at ${rpm} RPM.`,
  });
}

function degreesOf(sensor: Resource): number | undefined {
  return sensor.number("ReadingCelsius") ?? sensor.number("Reading");
}

export function temperatureFaults(sensor: Resource): Fault[] {
  const degrees = degreesOf(sensor);
  if (degrees === undefined) return faultsOf(sensor);
  const limits = (side: keyof typeof LIMITS): number[] =>
    [...LIMITS[side], `Thresholds/${side}Critical/Reading`, `Thresholds/${side}Caution/Reading`]
      .map((path) => sensor.number(path))
      .filter((limit) => limit !== undefined);
  const over = limits("Upper").find((limit) => degrees >= limit);
  const limit = over ?? limits("Lower").find((each) => degrees <= each);
  if (limit === undefined) return faultsOf(sensor, { note: `It reads ${degrees} °C.` });
  return faultsOf(sensor, {
    problem: over === undefined ? "too cold" : "too hot",
    note: `It reads ${degrees} °C, and its limit is ${limit} °C.`,
  });
}
