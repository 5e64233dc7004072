import { type AsmClient, AsmError, type Deployment } from "../../asm/index.ts";
import { unlessMissing } from "../unless-missing.ts";

/** A proxy can answer 404 too, so only a complete list proves that a deployment is gone. */
export async function lookUp(client: AsmClient, id: string): Promise<Deployment | "gone"> {
  const deployment = await client.deployments.read(id).catch(unlessMissing);
  return deployment ?? confirmGone(client, id);
}

/** For use after a 404. Throws where the list does not bear the 404 out. */
export async function confirmGone(client: AsmClient, id: string): Promise<"gone"> {
  const { items, complete } = await client.deployments.list();
  if (complete && !items.some((item) => item.id === id)) return "gone";
  const message = "The appliance did not find the deployment, but its list does not confirm that.";
  throw new AsmError({ kind: "bad-reply", message, delivered: "no" });
}
