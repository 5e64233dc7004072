import { SYSTEM } from "../access/role.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";

/** The teardowns that the end of its lease raised, and those that repeat one, whoever asked. */
export async function leaseTeardowns(
  { operations }: Pick<Queries, "operations">,
  appliance: string,
  deploymentId: string,
): Promise<Operation[]> {
  const all = await operations.ofDeployment(appliance, deploymentId);
  const isForLease = ({ id, requester }: Operation): boolean =>
    requester === SYSTEM || all.some((each) => each.repeatedAs === id && isForLease(each));
  return all.filter(isForLease);
}
