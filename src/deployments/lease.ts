import { SYSTEM } from "../access/role.ts";
import type { Appliance } from "../config/appliances.ts";
import type { Config } from "../config/schema.ts";
import { askerOf } from "../operations/cards/labels.ts";
import { protectionOf } from "../operations/policy.ts";
import { type Mrkdwn, md } from "../slack/mrkdwn.ts";
import type { Lease, Tracked } from "../store/deployment-record.ts";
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

/** A warning for whoever means to keep a deployment whose teardown has been asked for. */
export async function standingTeardown(
  { operations }: Pick<Queries, "operations">,
  { appliance, id }: Tracked,
): Promise<Mrkdwn | undefined> {
  const open = await operations.open(appliance);
  const teardown = open.find((each) => each.deploymentId === id && each.kind === "teardown");
  return teardown && md`⚠️ The teardown that ${askerOf(teardown)} asked for still stands.`;
}

/** What the Extend button adds: the lease's term again, or as much of it as `leases.max` allows. */
export function renewalOf({ leases }: Config, { endsAt, term }: Lease, now: number): number {
  const room = (leases.max ?? Number.POSITIVE_INFINITY) - Math.max(0, endsAt - now);
  return room > 0 ? Math.min(term, room) : term;
}

/** Its lease has ended and it still stands, whatever became of the request for its teardown. */
export function isOverdue({ lease }: Tracked, now: number): boolean {
  return lease !== undefined && lease.endsAt <= now;
}

export function canTearDown(config: Config, { client }: Appliance, name: string): boolean {
  return !client.product.lacks("teardown") && !protectionOf(config, name);
}
