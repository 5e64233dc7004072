import type { Subject } from "../../chat/declare/call.ts";
import { subjectOf } from "../../incidents/cards/headline.ts";
import { covers } from "../../incidents/rules/muting.ts";
import { isLive } from "../../incidents/rules/standing.ts";
import type { Needs } from "../../operations/services.ts";
import type { Identity, Incident } from "../../store/incident-record.ts";
import type { Scope } from "../../store/silences.ts";
import type { Queries } from "../../store/store.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Target } from "./target.ts";

/** The test for what a scope covers just now. */
export async function coverage(
  { deployments }: Queries,
  scope: Scope,
): Promise<(subject: Identity) => boolean> {
  const named = scope.kind === "deployment" ? await deployments.get(scope.key) : undefined;
  return (subject) => covers(scope, subject, named?.deviceIds.includes(subject.id) ? [named] : []);
}

/** The open incidents that the target is on. Refuses if there is none. */
export async function incidentsOf(queries: Queries, target: Target): Promise<Incident[]> {
  const isCovered = await coverage(queries, target.scope);
  const open = await queries.incidents.open(target.appliances.map((name) => ({ name })));
  const found = open.filter(({ members }) => members.filter(isLive).some(isCovered));
  if (found.length > 0) return found;
  const text = `${target.label} has no open incident. \`/asm alerts\` shows those that are open.`;
  throw new Refusal("not-found", text);
}

export async function clickedIncident({ incidents }: Queries, id: string): Promise<Incident> {
  const incident = await incidents.get(id);
  if (incident) return incident;
  throw new Refusal(
    "not-found",
    "I no longer have that incident. `/asm alerts` shows the open ones.",
  );
}

export async function incidentSubject(
  { store }: Needs<"store">,
  id: string,
): Promise<Subject | undefined> {
  const incident = await store.incidents.get(id);
  return incident && { appliance: incident.appliance, target: subjectOf(incident) };
}
