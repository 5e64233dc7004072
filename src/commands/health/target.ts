import { type Argument, positional, requiredText } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { namesOf } from "../../chat/lists/named.ts";
import type { Appliance } from "../../config/appliances.ts";
import { subjectOf } from "../../incidents/cards/headline.ts";
import { isLive } from "../../incidents/rules/standing.ts";
import { currentIds } from "../../incidents/rules/succession.ts";
import type { Needs } from "../../operations/services.ts";
import type { Fleet } from "../../store/devices.ts";
import type { Incident } from "../../store/incident-record.ts";
import type { Scope } from "../../store/silences.ts";
import { globProblem, isGlob } from "../../text/glob.ts";
import { groupBy } from "../../text/group-by.ts";
import { matching } from "../../text/matching.ts";
import { oncePer } from "../../text/once-per.ts";
import { Refusal } from "../../text/refusal.ts";
import { didYouMean, nearest } from "../../text/suggest.ts";
import { clip } from "../../text/words.ts";
import { DEVICES } from "../devices/noun.ts";

/** What someone means to acknowledge or silence. */
export interface Target {
  appliances: string[];
  scope: Scope;
  label: string;
}

interface Candidate extends Target {
  /** Its id comes first. */
  names: (string | undefined)[];
}

const deviceCandidates = oncePer(({ name }: Appliance) =>
  oncePer((fleet: Fleet) => candidatesIn(fleet, name)),
);

export const targetText = requiredText.max(200, "It can have up to 200 characters.");

export function targetArgument(help: string): Argument<string> {
  return positional("TARGET", help, targetText);
}

export function incidentTarget(incident: Incident): Target {
  const { id, appliance } = incident;
  const members = incident.members.filter(isLive).map((member) => member.id);
  const scope = { kind: "incident", id, members } as const;
  return { appliances: [appliance], scope, label: subjectOf(incident) };
}

/** Reads stored state only, so it works while the appliance is down. */
export async function findTarget(
  services: Needs<"store">,
  call: Call,
  typed: string,
): Promise<Target> {
  const lists = call.appliances.map((appliance) => candidatesOn(services, appliance));
  const candidates = (await Promise.all(lists)).flat();
  const [match, ...others] = matching(candidates, ({ names }) => names, typed);
  if (match && others.length > 0) throw ambiguous(typed, [match, ...others]);
  if (match) {
    const { appliances, scope, label } = match;
    call.concerns({ appliance: appliances[0], target: label });
    return { appliances, scope, label };
  }
  if (isGlob(typed)) {
    const problem = globProblem(typed);
    if (problem) throw new Refusal("invalid", problem);
    const appliances = call.appliances.map(({ name }) => name);
    return { appliances, scope: { kind: "pattern", glob: typed }, label: typed };
  }
  const labels = candidates.map(({ label }) => label);
  const meant = nearest(typed, labels).map((name) => ({ name }));
  const hint = didYouMean(typed, labels) || " `/asm alerts` shows what is open.";
  const text = `No device, deployment, appliance or open incident is named "${clip(typed, 100)}".`;
  throw new Refusal("not-found", text + hint, { meant });
}

function candidate(on: string, scope: Scope, label: string, names: Candidate["names"]): Candidate {
  return { appliances: [on], scope, label, names };
}

async function candidatesOn({ store }: Needs<"store">, appliance: Appliance): Promise<Candidate[]> {
  const { name: on } = appliance;
  const fleet = await store.devices.fleet(on);
  const deployments = await store.deployments.list(on);
  const incidents = await store.incidents.open([appliance]);
  return deviceCandidates(appliance)(fleet).concat(
    deployments.map(({ key, id, name }) =>
      candidate(on, { kind: "deployment", key }, name, [id, name]),
    ),
    incidents.map((incident) => ({ ...incidentTarget(incident), names: [incident.id] })),
    candidate(on, { kind: "appliance" }, on, [`appliance ${on}`, on]),
  );
}

/** A rediscovered device that is listed twice is one target, by the names of either row. */
function candidatesIn({ all, byId }: Fleet, on: string): Candidate[] {
  const currentId = currentIds(all);
  return [...groupBy(all, ({ id }) => currentId(id))].map(([id, rows]) => {
    const names = rows.flatMap((row) => namesOf(DEVICES, row));
    return candidate(on, { kind: "device", id }, byId.get(id)?.name ?? id, names);
  });
}

function ambiguous(typed: string, matches: Candidate[]): Refusal {
  const details = matches.slice(0, 10).map(({ scope, label, names, appliances: [on] }) => {
    return `• The ${scope.kind} ${label}: \`${names[0]} --on ${on}\``;
  });
  const text = `"${typed}" fits ${matches.length} things. Say which you mean.`;
  const meant = matches.map(({ names: [name = typed], appliances: [on = ""] }) => ({ name, on }));
  return new Refusal("ambiguous", text, { details, meant });
}
