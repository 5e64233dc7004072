import { readIntrusion, readMemory, readProcessors } from "./areas/board.ts";
import { readCooling } from "./areas/cooling.ts";
import { logServices, readEventLog, readFaultList } from "./areas/logs.ts";
import { readPower } from "./areas/power.ts";
import { readRest } from "./areas/rest.ts";
import { readStorage } from "./areas/storage.ts";
import { isOk, severityOf, vagueProblem } from "./health.ts";
import { type Reader, ROOT } from "./reader.ts";
import type { Area, AreaName, Fault, Report } from "./report.ts";
import type { Resource } from "./resource.ts";
import { unexplained } from "./rollups.ts";
import { type Findings, Survey } from "./survey.ts";

/** An iDRAC under load can fall silent for minutes. */
const CALLS_AT_ONCE = 2;

type Step = [AreaName, (survey: Survey) => Promise<Findings>];

/** Reads every area of a server. One that cannot be read costs only itself. */
export async function examine(reader: Reader, system: Resource, withLog: boolean): Promise<Report> {
  const chassis = once(() => reader.get(ownChassis(system)));
  const logs = once(() => logServices(reader, system));
  const plan: Step[] = [
    ["power", async (survey) => readPower(survey, await chassis())],
    ["cooling", async (survey) => readCooling(survey, await chassis())],
    ["fault list", (survey) => readFaultList(survey, logs())],
    ["storage", readStorage],
    ["memory", readMemory],
    ["processors", readProcessors],
    ["intrusion", async (survey) => readIntrusion(survey, await chassis())],
  ];
  const areas: Area[] = [];
  const readArea = async ([name, read]: Step, isOptional = false): Promise<Area> => {
    const survey = new Survey(reader, system, isOptional);
    const findings = await survey.attempt(read(survey));
    return { name, faults: [], facts: [], ...findings, unread: survey.unread };
  };
  const waiting = plan.entries();
  const work = async (): Promise<void> => {
    for (const [index, step] of waiting) areas[index] = await readArea(step);
  };
  await Promise.all(Array.from({ length: CALLS_AT_ONCE }, work));
  if (severityOf(system) && areas.every(({ faults }) => faults.length === 0)) {
    const rest: Step = ["other parts", async (survey) => readRest(survey, await chassis())];
    areas.push(await readArea(rest, true));
  }

  const survey = new Survey(reader, system);
  const entries = withLog
    ? ((await survey.attempt(readEventLog(survey, logs()))) ?? [])
    : undefined;
  const flagged = unexplained(system, areas);
  return {
    model: system.text("Model"),
    isOff: system.word("PowerState") === "Off",
    health: isOk(system) ? "ok" : severityOf(system),
    flagged: flagged.map(({ name }) => name),
    areas: withoutEchoes(areas).map((area) => ({
      ...area,
      isFlagged: flagged.some((each) => each.area === area.name),
    })),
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
function ownChassis(system: Resource): string {
  const own = `${ROOT}/Chassis/${system.word("Id")}`;
  const links = system.all("Links/Chassis").map(({ link }) => link);
  return links.find((link) => link?.endsWith(own)) ?? links[0] ?? own;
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
