import { readIntrusion, readMemory, readProcessors } from "./areas/board.ts";
import { readCooling } from "./areas/cooling.ts";
import { logServices, readEventLog, readFaultList } from "./areas/logs.ts";
import { readPower } from "./areas/power.ts";
import { readStorage } from "./areas/storage.ts";
import { isOk, severityIn, severityOf, vagueProblem } from "./health.ts";
import type { Reader } from "./reader.ts";
import type { Area, AreaName, Fault, Report } from "./report.ts";
import type { Resource } from "./resource.ts";
import { type Findings, Survey } from "./survey.ts";

/** An iDRAC under load can fall silent for minutes. */
const CALLS_AT_ONCE = 2;

/** Dell's verdicts on subsystems, and the two that every firmware gives. */
const ROLLUPS = {
  power: ["PSRollupStatus"],
  fans: ["FanRollupStatus", "CoolingRollupStatus"],
  temperature: ["TempRollupStatus"],
  voltage: ["VoltRollupStatus"],
  storage: ["StorageRollupStatus"],
  memory: ["SysMemPrimaryStatus"],
  processors: ["CPURollupStatus"],
  batteries: ["BatteryRollupStatus"],
  intrusion: ["IntrusionRollupStatus"],
  "SD cards": ["SDCardRollupStatus", "IDSDMRollupStatus"],
  "the event log": ["SELRollupStatus"],
};
const SUMMARIES = new Map([
  ["memory", "MemorySummary"],
  ["processors", "ProcessorSummary"],
]);

/** Reads every area of a server. One that cannot be read costs only itself. */
export async function examine(reader: Reader, system: Resource, withLog: boolean): Promise<Report> {
  const chassis = once(() => reader.get(ownChassis(system)));
  const logs = once(() => logServices(reader, system));
  const plan: [AreaName, (survey: Survey) => Promise<Findings>][] = [
    ["power", async (survey) => readPower(survey, await chassis())],
    ["cooling", async (survey) => readCooling(survey, await chassis())],
    ["fault list", (survey) => readFaultList(survey, logs())],
    ["storage", readStorage],
    ["memory", readMemory],
    ["processors", readProcessors],
    ["intrusion", async (survey) => readIntrusion(survey, await chassis())],
  ];
  const areas: Area[] = [];
  const waiting = plan.entries();
  const work = async (): Promise<void> => {
    for (const [index, [name, read]] of waiting) {
      const survey = new Survey(reader, system);
      const findings = await survey.attempt(read(survey));
      areas[index] = { name, faults: [], facts: [], ...findings, unread: survey.unread };
    }
  };
  await Promise.all(Array.from({ length: CALLS_AT_ONCE }, work));

  const survey = new Survey(reader, system);
  const entries = withLog
    ? ((await survey.attempt(readEventLog(survey, logs()))) ?? [])
    : undefined;
  return {
    model: system.text("Model"),
    isOff: system.word("PowerState") === "Off",
    health: isOk(system) ? "ok" : severityOf(system),
    flagged: flaggedIn(system),
    areas: withoutEchoes(areas),
    log: entries && { entries, unread: survey.unread },
  };
}

function once<T>(read: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () => {
    result ??= read();
    return result;
  };
}

/** A blade links to its enclosure too. */
function ownChassis(system: Resource): string | undefined {
  const links = system.all("Links/Chassis").map(({ link }) => link);
  return links.find((link) => link?.endsWith(`/${system.word("Id")}`)) ?? links[0];
}

function flaggedIn(system: Resource): string[] {
  const dell = system.at("Oem/Dell/DellSystem");
  const flagged = Object.entries(ROLLUPS).filter(([name, keys]) => {
    const summary = severityOf(system.at(SUMMARIES.get(name) ?? ""));
    return severityIn(summary, ...keys.map((key) => dell.word(key)));
  });
  return flagged.map(([name]) => name);
}

/** The fault list comes last, without what the supplies have said already. */
function withoutEchoes(areas: Area[]): Area[] {
  const power = areas.find(({ name }) => name === "power")?.faults ?? [];
  const isEcho = ({ problem: sentence }: Fault): boolean => {
    if (!/power suppl/i.test(sentence)) return false;
    if (/redundancy/i.test(sentence))
      return power.some(({ part, note }) => /redundancy/i.test(`${part} ${note}`));
    const supply = /\d+/.exec(sentence)?.[0];
    return power.some(
      ({ slot, problem, severity }) =>
        slot && slot === supply && problem !== vagueProblem(severity),
    );
  };
  const isList = ({ name }: Area): boolean => name === "fault list";
  const lists = areas
    .filter(isList)
    .map((list) => ({ ...list, faults: list.faults.filter((fault) => !isEcho(fault)) }));
  return [...areas.filter((area) => !isList(area)), ...lists];
}
