import { type Rosters, readRosters } from "../../access/teams.ts";
import { applianceNamed } from "../../config/appliances.ts";
import type { Operation } from "../../store/operation-record.ts";
import type { Queries } from "../../store/store.ts";
import { freezesOver, isInForce } from "../freezes.ts";
import { isLocal } from "../local.ts";
import type { Needs } from "../services.ts";
import type { Breach, Facts, Lab } from "./breach.ts";
import { type Freeze, freezeRule } from "./freeze.ts";
import { leaseRule } from "./lease.ts";
import { quotaRule } from "./quota.ts";

type Rule = (operation: Operation, facts: Facts) => Breach[];

/** Each is pure, and an approver can grant an exception to each. */
const RULES: readonly Rule[] = [freezeRule, leaseRule, quotaRule];

export function breachesOf(operation: Operation, facts: Facts): Breach[] {
  return RULES.flatMap((rule) => rule(operation, facts));
}

/** Leaves out what an approver has said yes to. */
export function unexcused({ exceptions = [] }: Operation, breaches: Breach[]): Breach[] {
  return breaches.filter(
    ({ rule, key }) => !exceptions.some((each) => each.rule === rule && each.key === key),
  );
}

export async function readFacts(
  services: Needs<"appliances" | "config" | "kinds" | "now">,
  tx: Queries,
  operation: Operation,
  rosters: Rosters,
): Promise<Facts> {
  const { config, now } = services;
  const lab = operation.claim ? await readLab(services, tx) : { deployments: [], operations: [] };
  return { ...lab, config, now: now(), rosters, freezes: await freezesOn(services, tx, operation) };
}

/** The facts that do not depend on an operation, for what only looks. */
export async function surveyLab(
  services: Needs<"access" | "appliances" | "config" | "now" | "store">,
): Promise<Lab> {
  const { access, config, store, now } = services;
  const rosters = await readRosters(access, config);
  return { ...(await readLab(services, store)), config, rosters, now: now() };
}

async function readLab(
  { appliances }: Needs<"appliances">,
  tx: Pick<Queries, "deployments" | "operations">,
): Promise<Pick<Facts, "deployments" | "operations">> {
  const deployments = await Promise.all(appliances.map(({ name }) => tx.deployments.list(name)));
  const open = await tx.operations.open();
  const operations = open.filter((each) => appliances.some(({ name }) => name === each.appliance));
  return { deployments: deployments.flat(), operations };
}

/** The freezes that would keep this operation from being sent when it is due. */
export async function freezesOn(
  services: Needs<"appliances" | "config" | "kinds" | "now">,
  tx: Queries,
  { kind, appliance, dueAt = 0 }: Pick<Operation, "kind" | "appliance" | "dueAt">,
): Promise<Freeze[]> {
  if (isLocal(services.kinds.get(kind))) return [];
  const at = Math.max(services.now(), dueAt);
  const own = applianceNamed(services.appliances, appliance);
  const all = await freezesOver(services, tx, [own], at, 0);
  return all.filter((each) => isInForce(each, at));
}
