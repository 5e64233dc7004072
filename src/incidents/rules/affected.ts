import type { Affected, Incident } from "../../store/incident-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { compareNames } from "../../text/words.ts";
import { isFailing } from "./standing.ts";
import type { Context, Effect, Step } from "./terms.ts";

/** How many deployments a card names, with their owners. */
export const DEPLOYMENTS_SHOWN = 5;

/** Keeps the incident's deployments current. Each gets one line, and each owner one mention. */
export function trackDeployments(incident: Incident, isNew: boolean, context: Context): Step {
  const known = new Set(incident.deployments.map(({ key }) => key));
  // What is deployed to a device after it has recovered was never hit.
  const pairs = incident.members.flatMap((member) =>
    context
      .hostedOn(member.id)
      .filter(({ key }) => isFailing(member) || known.has(key))
      .map((hosted) => ({ hosted, member })),
  );
  const byHosted = [...groupBy(pairs, ({ hosted }) => hosted)].sort(
    ([a], [b]) => Number(!a.owner) - Number(!b.owner) || compareNames(a.name, b.name),
  );
  const told = incident.deployments.filter(({ isTold }) => isTold);
  const toldKeys = new Set(told.map(({ key }) => key));
  const onNewCard = isNew ? byHosted.slice(0, DEPLOYMENTS_SHOWN).map(([hosted]) => hosted) : [];
  const mentioned = new Set([...told, ...onNewCard].map(({ owner }) => owner));

  const effects: Effect[] = [];
  const deployments = byHosted.map(([{ key, name, owner }, its]): Affected => {
    const members = its.map(({ member }) => member).filter((each) => isFailing(each) && each.told);
    const deployment = { key, name, owner, isTold: toldKeys.has(key) || members.length > 0 };
    if (toldKeys.has(key) || members.length === 0) return deployment;
    const mentionsOwner = owner !== undefined && !mentioned.has(owner);
    mentioned.add(owner);
    effects.push({ reason: "deployment-affected", deployment, members, mentionsOwner });
    return deployment;
  });
  return { incident: { ...incident, deployments }, effects };
}
