import type { Fault, Severity } from "./report.ts";
import type { Resource } from "./resource.ts";

/** Redfish's words and Dell's. Any other, such as `Unknown`, is no fault. */
export function severityIn(...words: (string | undefined)[]): Severity | undefined {
  if (words.some((word) => /^(critical|error)$/i.test(word ?? ""))) return "critical";
  return words.some((word) => /^(warning|degraded)$/i.test(word ?? "")) ? "warning" : undefined;
}

/** The worse of its own health and its children's. Early firmware writes `HealthRollUp`. */
export function severityOf(part: Resource): Severity | undefined {
  const keys = ["Health", "HealthRollup", "HealthRollUp"];
  return severityIn(...keys.map((key) => part.word(`Status/${key}`)));
}

export function isOk(part: Resource): boolean {
  return !severityOf(part) && part.word("Status/Health")?.toUpperCase() === "OK";
}

export function isAbsent(part: Resource): boolean {
  return part.word("Status/State") === "Absent";
}

function isOffline(part: Resource): boolean {
  return part.word("Status/State") === "UnavailableOffline";
}

/** All that can be said of a part that gives no reason. */
export function vagueProblem(severity: Severity): string {
  return severity === "critical" ? "reports a critical fault" : "reports a warning";
}

/** The part's fault, if it has one. `known` holds what its kind of part can add. */
export function faultsOf(
  part: Resource,
  known: { [Key in keyof Fault]?: Fault[Key] | undefined } = {},
): Fault[] {
  const severity = severityOf(part) ?? known.severity;
  if (!severity) return [];
  const reason = known.problem ?? (isOffline(part) ? "offline" : vagueProblem(severity));
  const said = part.all("Status/Conditions").find((each) => severityIn(each.word("Severity")));
  // A part that is gone can still show its last reading.
  const [problem, note] = isAbsent(part)
    ? ["missing"]
    : [reason, known.note ?? said?.text("Message")];
  const label = part.text("Location/PartLocation/ServiceLabel");
  const name = known.part ?? part.text("Name", "FanName", "Id") ?? "A part";
  const slot = known.slot ?? (label === name ? undefined : label);
  const model = [known.model, part.text("Model")].find((each) => each && each !== name);
  const partNumber = part.text("PartNumber", "SparePartNumber");
  return [{ severity, part: name, problem, note, slot, model, partNumber }];
}

/** A group that is not set up has lost nothing. */
export function lostRedundancy(groups: Resource[]): Severity | undefined {
  const inUse = groups.filter(
    (group) =>
      group.flag("RedundancyEnabled") !== false &&
      !/^(Disabled|Absent)$/.test(group.word("Status/State") ?? ""),
  );
  return severityIn(...inUse.map(severityOf));
}

export function redundancyProblem(severity: Severity): string {
  return severity === "critical" ? "lost" : "degraded";
}
