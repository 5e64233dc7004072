import {
  collection,
  type Defect,
  type Doc,
  type Hardware,
  link,
  MANAGER,
  type Routes,
} from "./hardware.ts";

const DAY = 86_400_000;

const SENTENCES: Partial<Record<Defect, string>> = {
  "supply-input": "The power input for power supply 1 is lost.",
  dimm: "Multi-bit memory errors are detected on the memory device at location DIMM_A2.",
  battery: "The system board battery has failed.",
};

/** The manager and its logs. Every event log holds an old critical entry that is no fault now. */
export function logRoutes({ generation, defects }: Hardware, now: number): Routes {
  const entry = (Message: string, Severity: string, at: number): Doc => ({
    Message,
    Severity,
    Created: new Date(at).toISOString().replace(/\.\d+Z/, "+00:00"),
    EntryCode: generation === "idrac8" ? [{ Member: "Assert" }] : "Assert",
  });
  const present = defects
    .flatMap((defect) => SENTENCES[defect] ?? [])
    .map((sentence) => entry(sentence, "Critical", now));
  const logs = {
    Sel: [
      ...present,
      entry("The chassis is closed while the power is off.", "OK", now - 200 * DAY),
      entry("The chassis is open while the power is off.", "Critical", now - 201 * DAY),
    ],
    Lclog: [entry("Successfully logged in using root, from 192.0.2.50 and GUI.", "OK", now - DAY)],
    ...(generation !== "idrac8" && { FaultList: present }),
  };
  const services = `${MANAGER}/LogServices`;
  const pathOf = (name: string): string =>
    generation === "idrac8" ? `${MANAGER}/Logs/${name}` : `${services}/${name}/Entries`;
  return {
    [MANAGER]: { Id: "iDRAC.Embedded.1", LogServices: link(services) },
    ...collection(
      services,
      Object.keys(logs).map((Id) => ({ Id, Entries: link(pathOf(Id)) })),
    ),
    ...Object.fromEntries(
      Object.entries(logs).map(([name, Members]) => [pathOf(name), { Members }]),
    ),
  };
}
