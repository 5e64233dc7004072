import { unlessMissing } from "../asm/error.ts";
import { type AsmClient, AsmError, type Deployment } from "../asm/index.ts";
import { lacks } from "../operations/records/evidence.ts";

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
