import type { Component, Deployment } from "../../../asm/index.ts";
import { describeComponent, devicesOf } from "../../../deployments/components.ts";
import { matching } from "../../../text/matching.ts";
import { Refusal } from "../../../text/refusal.ts";
import { quoted } from "../../../text/words.ts";

/** The one component with this name or id, or on the device with this service tag. */
export function pickComponent(
  deployment: Deployment,
  typed: string,
  among = deployment.components,
): Component {
  const namesOf = (component: Component): (string | undefined)[] => [
    component.id,
    component.name,
    ...devicesOf(deployment, component).flatMap(({ serviceTag, refId }) => [
      serviceTag,
      refId || undefined,
    ]),
  ];
  const [match, ...others] = matching(among, namesOf, typed);
  if (match && others.length === 0) return match;
  if (match) {
    const details = [match, ...others].map(
      (each) => `• ${describeComponent(deployment, each)}: \`${each.id}\``,
    );
    throw new Refusal("ambiguous", `"${typed}" fits several components. Give one's id:`, {
      details,
    });
  }
  const details = among.map((each) => `• ${describeComponent(deployment, each)}`);
  const text = `${quoted(typed)} is not among the components of ${deployment.name} that this applies to:`;
  throw new Refusal("not-found", text, { details });
}

export function serversOf({ components }: Deployment): Component[] {
  return components.filter(({ type }) => type === "server");
}
