import { faultsOf } from "../health.ts";
import type { Resource } from "../resource.ts";
import { counted, type Findings, type Survey } from "../survey.ts";

const INTRUSIONS = new Map([
  ["HardwareIntrusion", "opened"],
  ["TamperingDetected", "tampered with"],
]);

export async function readMemory(survey: Survey): Promise<Findings> {
  const modules = await survey.inventory("Memory");
  const size = survey.system.number("MemorySummary/TotalSystemMemoryGiB");
  const faults = modules.flatMap((module) => {
    const mebibytes = module.number("CapacityMiB");
    const kind = module.text("Model", "MemoryDeviceType");
    const model = [module.text("Manufacturer"), mebibytes && `${mebibytes / 1024} GiB`, kind];
    return faultsOf(module, {
      slot: module.text("DeviceLocator")?.replace(/^DIMM[ ._]?(Socket\.)?/, ""),
      model: model.filter(Boolean).join(" ") || undefined,
    });
  });
  return {
    faults,
    facts: [
      ...counted(modules, "module"),
      ...(size && modules.length > 0 ? [`${Math.round(size)} GiB`] : []),
    ],
  };
}

export async function readProcessors(survey: Survey): Promise<Findings> {
  const processors = await survey.inventory("Processors");
  return {
    faults: processors.flatMap((processor) => faultsOf(processor)),
    facts: counted(processors, "processor"),
  };
}

export async function readIntrusion(_survey: Survey, chassis: Resource): Promise<Findings> {
  const sensor = chassis.word("PhysicalSecurity/IntrusionSensor") ?? "";
  const problem = INTRUSIONS.get(sensor);
  if (!problem) return { faults: [], facts: sensor === "Normal" ? ["the cover is closed"] : [] };
  const part = "Chassis intrusion";
  return {
    faults: [{ severity: "warning", part, problem: `the cover was ${problem}` }],
    facts: [],
  };
}
