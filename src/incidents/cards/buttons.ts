import type { Config } from "../../config/schema.ts";
import { type Button, type ButtonSpec, button } from "../../slack/blocks.ts";
import type { Incident } from "../../store/incident-record.ts";
import { DAY, HOUR } from "../../text/duration.ts";
import { hasIdrac } from "../causes/servers.ts";
import { lacksAck } from "../rules/acknowledge.ts";
import { isFailing, isLive } from "../rules/standing.ts";
import { runbookFor } from "./runbook.ts";

// Each carries an incident's id.
export const ACKNOWLEDGE: ButtonSpec = {
  id: "incident.ack",
  label: "Acknowledge",
  style: "primary",
};
export const UNACKNOWLEDGE: ButtonSpec = { id: "incident.unack", label: "Undo acknowledgement" };
export const DETAILS: ButtonSpec = { id: "incident.details", label: "Details" };
export const DIAGNOSE: ButtonSpec = { id: "incident.diagnose", label: "Diagnose" };
export const RUNBOOK: ButtonSpec = { id: "incident.runbook", label: "Runbook" };
export const QUICK_SILENCES: readonly (ButtonSpec & { length: number })[] = [
  { id: "incident.silence-1h", label: "Silence 1 h", length: HOUR },
  { id: "incident.silence-8h", label: "Silence 8 h", length: 8 * HOUR },
  { id: "incident.silence-1d", label: "Silence 1 d", length: DAY },
];

/** Carries a silence's id. */
export const UNSILENCE: ButtonSpec = { id: "silence.end", label: "Unsilence" };

export function incidentButtons(config: Config, incident: Incident): (Button | false)[] {
  const { id, appliance, members } = incident;
  const canDiagnose = config.appliances[appliance]?.idrac !== undefined && members.some(hasIdrac);
  const url = runbookFor(config.alerts, incident);
  const canSilence = members.some((member) => isLive(member) && !member.silence);
  return [
    members.some(lacksAck) && button(ACKNOWLEDGE, id),
    members.some((member) => isFailing(member) && member.ack) && button(UNACKNOWLEDGE, id),
    canDiagnose && button(DIAGNOSE, id),
    url !== undefined && { ...button(RUNBOOK, id), url },
    ...QUICK_SILENCES.map((spec) => canSilence && button(spec, id)),
    button(DETAILS, id),
  ];
}
