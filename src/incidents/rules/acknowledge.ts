import type { Incident, Member } from "../../store/incident-record.ts";
import { isFailing } from "./standing.ts";

export function lacksAck(member: Member): boolean {
  return isFailing(member) && !member.ack;
}

/** It answers for what is failing now, and re-arms whatever has recovered. */
export function acknowledge(incident: Incident, by: string, at: number): Incident {
  const members = incident.members.map((each) => {
    if (lacksAck(each)) return { ...each, ack: { by, at } };
    return isFailing(each) ? each : { ...each, told: undefined };
  });
  return { ...incident, members };
}

export function unacknowledge(incident: Incident): Incident {
  return { ...incident, members: incident.members.map((each) => ({ ...each, ack: undefined })) };
}
