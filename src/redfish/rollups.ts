import { severityIn, severityOf } from "./health.ts";
import type { Area, AreaName } from "./report.ts";
import type { Resource } from "./resource.ts";

/** An iDRAC's verdict on one subsystem. */
interface Rollup {
  name: string;
  /** Dell's keys for it. */
  keys: string[];
  /** Where firmware without those keys has it. */
  summary?: string;
  /** Any fault in this area explains it, and so does one elsewhere that has these words. */
  area?: AreaName;
  words: RegExp;
}

const ROLLUPS: readonly Rollup[] = [
  { name: "power", keys: ["PSRollupStatus"], area: "power", words: /power|\bPSU?\b/i },
  { name: "fans", keys: ["FanRollupStatus"], area: "cooling", words: /fan/i },
  { name: "cooling", keys: ["CoolingRollupStatus"], area: "cooling", words: /fan|temp|cool/i },
  { name: "temperature", keys: ["TempRollupStatus"], area: "cooling", words: /temp/i },
  { name: "voltage", keys: ["VoltRollupStatus"], area: "power", words: /volt|\b(VR|PG)\b/i },
  { name: "current", keys: ["CurrentRollupStatus"], area: "power", words: /current|consum/i },
  {
    name: "storage",
    keys: ["StorageRollupStatus"],
    area: "storage",
    words: /drive|disk|SSD|RAID|controller|backplane|\bBP/i,
  },
  {
    name: "memory",
    keys: ["SysMemPrimaryStatus"],
    summary: "MemorySummary",
    area: "memory",
    words: /memory|DIMM/i,
  },
  {
    name: "processors",
    keys: ["CPURollupStatus"],
    summary: "ProcessorSummary",
    area: "processors",
    words: /processor|CPU/i,
  },
  { name: "batteries", keys: ["BatteryRollupStatus"], words: /batt/i },
  { name: "intrusion", keys: ["IntrusionRollupStatus"], area: "intrusion", words: /intrus|open/i },
  { name: "SD cards", keys: ["SDCardRollupStatus", "IDSDMRollupStatus"], words: /\bSD|IDSDM/ },
  // It reddens along with any other fault.
  { name: "the event log", keys: ["SELRollupStatus"], words: /./ },
];

/** The subsystems that the iDRAC marks as unwell, and that none of the faults found explains. */
export function unexplained(system: Resource, areas: readonly Area[]): Rollup[] {
  const dell = system.at("Oem/Dell/DellSystem");
  const isFlagged = ({ keys, summary = "" }: Rollup): boolean =>
    Boolean(severityIn(severityOf(system.at(summary)), ...keys.map((key) => dell.word(key))));
  const isExplained = ({ area, words }: Rollup): boolean =>
    areas.some(({ name, faults }) =>
      faults.some(({ part = "", problem }) => name === area || words.test(`${part} ${problem}`)),
    );
  return ROLLUPS.filter((rollup) => isFlagged(rollup) && !isExplained(rollup));
}
