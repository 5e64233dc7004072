import { unlessMissing } from "../asm/error.ts";
import type { AsmClient, Deployment } from "../asm/index.ts";
import { AsmError } from "../asm/index.ts";
import { lacks } from "../operations/records/evidence.ts";
import { type Surveyed, survey } from "../operations/records/survey.ts";
import { unreadable } from "../operations/records/unreadable.ts";

/** Every deployment. Those whose row is not enough are read by id. */
export async function surveyDeployments(
  client: AsmClient,
  isEnough: (row: Deployment) => boolean,
  question: string,
): Promise<Surveyed<Deployment>[]> {
  const all = await survey("deployments", await client.deployments.list(), question, (row) =>
    isEnough(row) ? row : lookUp(client, row.id, row.name),
  );
  // Every deployment is made of something, so one that shows nothing is not one that uses nothing.
  return all.map(({ known, damage }) => {
    const isHollow = known.components.length === 0 && known.devices.length === 0;
    return { known, damage: damage ?? (isHollow ? unreadable(known, "no components") : undefined) };
  });
}

export function hasFaultIn({ faults = [] }: Deployment, field: string): boolean {
  return faults.some((path) => path.startsWith(field));
}

/** A deployment names what it runs on twice: in its rows, and in its components. Either will do. */
export function namesItsHosts(deployment: Deployment): boolean {
  const { devices, components } = deployment;
  const inRows = devices.some(({ refId }) => refId) && !hasFaultIn(deployment, "deploymentDevice");
  const inComponents = components.some(({ asmGuid }) => asmGuid);
  return inRows || (inComponents && !hasFaultIn(deployment, "serviceTemplate"));
}

/** A proxy can answer 404 too, so only a whole list proves that a deployment is gone. */
export async function lookUp(
  client: AsmClient,
  id: string,
  name?: string,
): Promise<Deployment | "gone"> {
  const deployment = await client.deployments.read(id).catch(unlessMissing);
  return deployment ?? confirmGone(client, id, name);
}

/** For use after a 404. Throws where the list does not bear the 404 out. */
export async function confirmGone(client: AsmClient, id: string, name?: string): Promise<"gone"> {
  if (lacks(await client.deployments.list(), id, name)) return "gone";
  const message = "The appliance did not find the deployment, but its list does not confirm that.";
  throw new AsmError({ kind: "bad-reply", message, delivered: "no" });
}
