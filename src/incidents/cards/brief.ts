import type { Needs } from "../../operations/services.ts";
import { join, type Mrkdwn, md, mentions } from "../../slack/mrkdwn.ts";
import type { Incident } from "../../store/incident-record.ts";
import { isFailing } from "../rules/standing.ts";
import { briefCause } from "./causes.ts";
import { affectedLabel, firstNames } from "./labels.ts";
import { incidentRow } from "./row.ts";

const MOST_NAMED = 3;

/** An open incident in a few lines: what and why, who is on it, and whose deployments it hits. */
export async function incidentBrief(
  services: Needs<"appliances" | "now" | "store">,
  incident: Incident,
): Promise<Mrkdwn> {
  const { members, deployments } = incident;
  const failing = members.filter(isFailing);
  const more = deployments.length - MOST_NAMED;
  const affected = join(deployments.slice(0, MOST_NAMED).map(affectedLabel), ", ");
  const details = [
    join([failing.length > 1 && firstNames(failing), briefCause(incident)], ": "),
    whoIsOnIt(incident),
    deployments.length > 0 && md`Affects ${affected}${more > 0 ? ` and ${more} more` : ""}`,
  ];
  return join([await incidentRow(services, incident), ...details], "\n>");
}

/** Who has answered for what is failing, if anyone has. */
export function whoIsOnIt({ members }: Incident): Mrkdwn | undefined {
  const failing = members.filter(isFailing);
  const some = (ids: string[]): Mrkdwn => mentions([...new Set(ids)].slice(0, MOST_NAMED));
  const acks = failing.flatMap(({ ack }) => ack?.by ?? []);
  const silences = failing.flatMap(({ silence }) => silence?.by ?? []);
  if (acks.length + silences.length === 0) return undefined;
  return join([
    acks.length > 0 && md`👀 On it: ${some(acks)}`,
    silences.length > 0 && md`🔕 Silenced by ${some(silences)}`,
  ]);
}
