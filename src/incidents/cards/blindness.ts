import type { Incident, Member } from "../../store/incident-record.ts";
import { APPLIANCE_ID, isFailing, LIST_IDS, rank } from "../rules/standing.ts";

/** What an appliance's card is about: the worst that still fails, and an outage before a list. */
export function chiefTrouble({ members }: Incident): Member | undefined {
  const weight = (member: Member): number =>
    (isFailing(member) ? 2 * rank(member.severity) : 0) + Number(member.id === APPLIANCE_ID);
  return members.toSorted((a, b) => weight(b) - weight(a))[0];
}

/** It follows "Appliance lab". */
export function troubleOf({ id, severity }: Member): string {
  if (id === APPLIANCE_ID) return "is unavailable";
  const list = id === LIST_IDS.devices ? "devices" : "deployments";
  return severity === "red" ? `is not giving me its ${list}` : `gives me only some of its ${list}`;
}

/** What people will not hear of meanwhile. */
export function blindnessOf({ id, severity }: Member): string {
  const unseen =
    id === LIST_IDS.deployments ? "deployments start, fail or end" : "devices fail or recover";
  if (id === APPLIANCE_ID) return `Until it is back, I cannot see its ${unseen}.`;
  const which = severity === "red" ? "its" : "some of its";
  return `Until that is mended, I cannot see ${which} ${unseen}. \`asm-bot doctor\` may show why.`;
}
