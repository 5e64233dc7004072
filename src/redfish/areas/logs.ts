import { RedfishError } from "../error.ts";
import { severityIn } from "../health.ts";
import type { Reader } from "../reader.ts";
import type { Fault, LogEntry } from "../report.ts";
import type { Resource } from "../resource.ts";
import type { Findings, Survey } from "../survey.ts";

const ENTRIES_SHOWN = 5;
const MOST_FAULTS = 20;

/** The links to an iDRAC's logs. */
export async function logServices(reader: Reader, system: Resource): Promise<Resource[]> {
  const manager = await reader.get(system.all("Links/ManagedBy")[0]?.link);
  return (await reader.get(manager.at("LogServices").link)).all("Members");
}

/** The first page. An iDRAC8 can answer the link with the service again, and keep it under `Logs`. */
async function entriesOf(reader: Reader, services: Resource[], name: RegExp): Promise<Resource[]> {
  const path = services.find(({ link }) => name.test(link ?? ""))?.link;
  const page = await reader.get((await reader.get(path)).at("Entries").link);
  if (page.isList("Members")) return page.all("Members");
  return (await reader.get(path?.replace("/LogServices/", "/Logs/"))).all("Members");
}

/** The one log that holds present faults. Many iDRACs have none. */
export async function readFaultList(
  survey: Survey,
  services: Promise<Resource[]>,
): Promise<Findings> {
  const links = await services
    .then((all) => entriesOf(survey.reader, all, /\/FaultList\/?$/i))
    .catch((error: unknown) => {
      if (error instanceof RedfishError && error.kind === "missing") return [];
      throw error;
    });
  const entries = (await survey.parts(links.slice(0, MOST_FAULTS))).flatMap(entryOf);
  const faults = entries.flatMap(({ severity, message }): Fault[] =>
    severity ? [{ severity, problem: message }] : [],
  );
  return { faults: [...new Map(faults.map((each) => [each.problem, each])).values()], facts: [] };
}

/** The Lifecycle log is left alone: it is mostly logins, with people's names and addresses. */
export async function readEventLog(
  survey: Survey,
  services: Promise<Resource[]>,
): Promise<LogEntry[]> {
  const page = await entriesOf(survey.reader, await services, /\/Sel\/?$/i);
  const entries = await survey.parts(
    page.filter((each, at) => each.isInline || at < ENTRIES_SHOWN),
  );
  return entries
    .flatMap(entryOf)
    .sort((a, b) => (b.at ?? 0) - (a.at ?? 0))
    .slice(0, ENTRIES_SHOWN);
}

function entryOf(entry: Resource): LogEntry[] {
  const message = entry.text("Message");
  const at = Date.parse(entry.word("Created") ?? "") || undefined;
  return message ? [{ at, severity: severityIn(entry.word("Severity")), message }] : [];
}
