import { faultsOf } from "../health.ts";
import type { Fault, Severity } from "../report.ts";
import type { Resource } from "../resource.ts";
import type { Findings, Survey } from "../survey.ts";
import { temperatureFaults } from "./cooling.ts";

/**
 * Where to look when a server is unwell and no area says why. These mostly repeat the areas, at the
 * price of many calls, but only they show a backplane, the CMOS battery or a module's temperature.
 */
export async function readRest(survey: Survey, chassis: Resource): Promise<Findings> {
  const sensors = await survey.collection(chassis, "Sensors");
  const [power] = await survey.parts(chassis.all("PowerSubsystem"));
  const batteries = power ? await survey.collection(power, "Batteries") : [];
  const backplanes = await survey.parts(chassis.all("Links/Contains"));
  const dell = await survey.collection(survey.system.at("Links/Oem/Dell"), "DellSensorCollection");
  const faults = [
    ...dell.flatMap(dellSensorFaults),
    ...[...batteries, ...backplanes].flatMap((part) => faultsOf(part)),
    ...sensors.flatMap((sensor) =>
      sensor.word("ReadingType") === "Temperature" ? temperatureFaults(sensor) : faultsOf(sensor),
    ),
  ];
  return { faults: [...new Map(faults.map((each) => [each.part, each])).values()], facts: [] };
}

function dellSensorFaults(sensor: Resource): Fault[] {
  return faultsOf(sensor, { part: sensor.text("ElementName"), severity: healthState(sensor) });
}

/** CIM's scale, from `Degraded/Warning` to `NonRecoverableError`. */
function healthState(sensor: Resource): Severity | undefined {
  const state = sensor.word("HealthState") ?? "";
  if (/degraded|warning|minor|non.?critical/i.test(state)) return "warning";
  return /critical|major|recoverable/i.test(state) ? "critical" : undefined;
}
