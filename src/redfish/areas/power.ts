import { faultsOf, isOk, lostRedundancy, redundancyProblem } from "../health.ts";
import type { Fault } from "../report.ts";
import type { Resource } from "../resource.ts";
import { counted, type Findings, type Survey } from "../survey.ts";

const INPUT_PROBLEMS = new Map([
  ["LossOfInput", "input lost"],
  ["OutOfRange", "input out of range"],
]);

export async function readPower(survey: Survey, chassis: Resource): Promise<Findings> {
  const power = await survey.either(chassis, "Power", "PowerSupplies");
  // `Power` holds a list of supplies, and `PowerSubsystem` links to a collection.
  const isNew = power.at("PowerSupplies").link !== undefined;
  const supplies = isNew
    ? await survey.collection(power, "PowerSupplies")
    : await survey.parts(power.all("PowerSupplies"));
  const groups = [...power.all("Redundancy"), ...power.all("PowerSupplyRedundancy")];
  const lost = lostRedundancy(groups);

  const failed = supplies.flatMap(supplyFaults);
  const last = failed.at(-1);
  if (last) {
    const isOn = survey.system.word("PowerState") !== "Off";
    const notes = [isOn && carriers(supplies), lost && `Redundancy is ${redundancyProblem(lost)}.`];
    last.note = notes.filter(Boolean).join(" ") || undefined;
  } else if (lost && !survey.isServerWell) {
    failed.push({ severity: lost, part: "Power redundancy", problem: redundancyProblem(lost) });
  }
  const sensors = isNew
    ? await survey.sensors(chassis, /volt|(VR|PG)$/i)
    : await survey.parts(power.all("Voltages"));
  // The sensors of a supply that has failed are no second fault.
  const voltages = sensors.filter((sensor) => !(last && /\bPS\d/.test(sensor.word("Name") ?? "")));
  const watts = power.all("PowerControl")[0]?.number("PowerConsumedWatts");
  return {
    faults: [...failed, ...voltages.flatMap((sensor) => faultsOf(sensor))],
    facts: [
      ...counted(supplies, "supply", "supplies"),
      ...(watts ? [`drawing ${Math.round(watts)} W`] : []),
    ],
  };
}

/** The index in a supply's id starts at 0, and the number on its label at 1. */
function numberOf(supply: Resource, index: number): string {
  const names = ["Name", "Id", "MemberId"].map((key) => supply.word(key)).join(" ");
  return /\b(?:PSU?|Supply|Slot)[ .]?(\d{1,2})\b/i.exec(names)?.[1] ?? String(index + 1);
}

function supplyFaults(supply: Resource, index: number): Fault[] {
  const slot = numberOf(supply, index);
  const input = INPUT_PROBLEMS.get(supply.word("LineInputStatus") ?? "");
  const states = supply.text("Oem/Dell/DellPowerSupplyView/DetailedState")?.split("|") ?? [];
  const reasons = states
    .map((state) => state.trim().replace(/\b[A-Z](?=[a-z])/g, (first) => first.toLowerCase()))
    .filter((state) => !/^(presence detected|unknown|)$/i.test(state));
  const isDark = supply.number("LineInputVoltage") === 0;
  return faultsOf(supply, {
    part: `Power supply ${slot}`,
    problem: reasons.join(", ") || (input ?? (isDark ? "input lost" : undefined)),
    severity: input ? "critical" : undefined,
    slot,
  });
}

function carriers(supplies: Resource[]): string | undefined {
  const all = supplies.flatMap((supply, index) =>
    isOk(supply) && supplyFaults(supply, index).length === 0
      ? { slot: numberOf(supply, index), watts: supply.number("PowerOutputWatts") }
      : [],
  );
  // A hot spare gives nothing.
  const working = all.filter(({ watts }) => watts !== 0);
  const sound = (working.length > 0 ? working : all).map(({ slot }) => slot);
  if (sound.length === 0) return undefined;
  const which = new Intl.ListFormat("en-GB").format(sound);
  return sound.length > 1
    ? `Supplies ${which} carry the load.`
    : `Supply ${which} carries the load.`;
}
