import { orAsmError } from "../../../asm/error.ts";
import {
  type AsmClient,
  AsmError,
  type DeployRequest,
  type ServerAvailability,
  type Template,
} from "../../../asm/index.ts";
import { countIdle, GLOBAL_POOL, isInUse, isLabServer } from "../../../deployments/servers.ts";
import type { PlanContext } from "../../../operations/kind.ts";
import { isWhole } from "../../../operations/records/listing-problem.ts";
import type { PlanSection } from "../../../store/operation-record.ts";
import { groupBy } from "../../../text/group-by.ts";
import { clip, count, humanize } from "../../../text/words.ts";
import { applicableFields, currentValue, fieldsOf, type Values } from "../../templates/fields.ts";

export interface Readiness {
  section: PlanSection;
  obstacle: string | undefined;
  shortage: string | undefined;
  /** The ids of the servers that the appliance would pick. */
  takes: string[];
}

const MOST_NAMED = 8;

/** Asks the appliance whether the deploy could start. Neither question changes anything. */
export async function checkReadiness(
  context: PlanContext,
  request: DeployRequest,
  values: Values,
  needed: number,
): Promise<Readiness> {
  const { client, deviceName, ask } = context;
  const [told, validation] = await Promise.all([
    askAvailability(client, request),
    client.deployments.validate(request).catch(unlessGarbled),
  ]);
  // The queue must have a figure, or it would send each deploy as it comes.
  const servers = told ?? (ask.waits ? await countFree(client, needed) : undefined);
  const unchecked = "This appliance cannot say beforehand whether enough servers are free.";
  const unvalidated = "This appliance cannot say beforehand whether the deployment is valid.";
  const items = [
    ...(servers ? describe(servers, deviceName) : [unchecked]),
    ...(validation?.messages ?? (client.product.lacks("validate") ? [] : [unvalidated])),
  ];
  const invalid =
    validation?.valid === false ? "The appliance finds this deployment invalid." : undefined;
  const shortage = servers && shortageOf(servers);
  return {
    section: { title: "Servers", items },
    // A deployment that lacks servers is invalid for that alone.
    obstacle:
      servers && shortage
        ? await whyNever(context, servers, request.template.model, values)
        : invalid,
    shortage,
    takes: servers?.selectedIds ?? [],
  };
}

export async function healthWarnings(
  { store, appliance }: PlanContext,
  ids: readonly string[],
): Promise<string[]> {
  const { byId } = await store.devices.fleet(appliance.name);
  return ids.flatMap((id) => {
    const { name, health, healthMessage } = byId.get(id) ?? {};
    if (health !== "red" && health !== "yellow") return [];
    const why = healthMessage ? `: ${clip(healthMessage, 150)}` : ".";
    return `It would take ${name}, whose health is ${health}${why}`;
  });
}

export function askAvailability(
  client: AsmClient,
  template: Pick<DeployRequest, "template" | "values">,
): Promise<ServerAvailability | undefined> {
  return client.deployments.availableServers(template).catch(unlessGarbled);
}

/** For an appliance that cannot say. It knows nothing of pools, or of what a template needs. */
export async function countFree(client: AsmClient, requested: number): Promise<ServerAvailability> {
  const { items } = await client.devices.list();
  return { requested, selected: Math.min(requested, countIdle(items)), rejected: [] };
}

/** For one more server. A state that the bot does not know may be a free one, so it claims little. */
export async function noneFree(client: AsmClient): Promise<string | undefined> {
  const listing = await orAsmError(client.devices.list());
  if (listing instanceof AsmError || !isWhole(listing) || listing.skipped.length > 0)
    return undefined;
  const servers = listing.items.filter(isLabServer);
  if (servers.length === 0 || !servers.every(isInUse)) return undefined;
  return "It needs 1 server, but all are in use. `/asm capacity` shows who holds them.";
}

/** Waiting frees no server that the lab or a pool lacks, or whose hardware the template cannot use. */
export async function whyNever(
  { store, appliance }: Pick<PlanContext, "store" | "appliance">,
  { requested, rejected }: ServerAvailability,
  template: Template,
  values: Values,
): Promise<string | undefined> {
  const { all } = await store.devices.fleet(appliance.name);
  const unfit = rejected.filter(({ reason }) => /RAID|NIC/.test(reason)).map(({ refId }) => refId);
  const { length } = all.filter((each) => isLabServer(each) && !unfit.includes(each.id));
  if (all.length === 0 || length >= requested) return smallPool(appliance.client, template, values);
  const most = `the appliance has only ${length} that it could ever take`;
  return `It needs ${count(requested, "server")}, but ${most}. Pick a smaller template.`;
}

/** A template can draw on several pools, so each is held against its own share. */
async function smallPool(
  client: AsmClient,
  template: Template,
  values: Values,
): Promise<string | undefined> {
  const draws = applicableFields(fieldsOf(template), values)
    .filter(({ parameter }) => parameter.id === "server_pool")
    .map((field) => currentValue(field, values))
    .filter((id) => id !== "" && id !== GLOBAL_POOL);
  for (const [id, { length: needed }] of groupBy(draws, (id) => id)) {
    const pool = await orAsmError(client.pools.get(id));
    if (pool instanceof AsmError) continue;
    const { name, deviceIds } = pool.model;
    // An appliance that does not list a pool's members shows none.
    if (deviceIds.length === 0 || deviceIds.length >= needed) continue;
    const lack = `It needs ${count(needed, "server")} from the pool ${name}, which has only ${deviceIds.length}.`;
    return `${lack} Pick another pool or a smaller template.`;
  }
  return undefined;
}

/** An answer without a verdict is as good as none: the deploy itself is checked by the appliance. */
function unlessGarbled(error: unknown): undefined {
  if (error instanceof AsmError && error.kind === "bad-reply") return undefined;
  throw error;
}

export function howManyFree({ selected }: ServerAvailability): string {
  return `${selected > 0 ? `only ${selected}` : "none"} can be had`;
}

function shortageOf(servers: ServerAvailability): string | undefined {
  const { requested, selected, failedPool } = servers;
  if (selected >= requested) return undefined;
  const pool = failedPool ? ` in the pool ${failedPool}` : "";
  return `It needs ${count(requested, "server")}, but ${howManyFree(servers)}${pool}. \`/asm capacity\` shows who holds the others.`;
}

function describe(
  { requested, selected, rejected }: ServerAvailability,
  nameOf: (id: string) => string,
): string[] {
  const verdict = selected >= requested ? "enough are free" : `only ${selected} free`;
  const reasons = [...new Set(rejected.map(({ reason }) => reason))].map((reason) => {
    const ids = rejected.filter((each) => each.reason === reason).map(({ refId }) => nameOf(refId));
    const more = ids.length > MOST_NAMED ? ` and ${ids.length - MOST_NAMED} more` : "";
    const why = reason === "BAD_STATE" ? "in use or not ready" : humanize(reason.toLowerCase());
    return `Passed over (${why}): ${ids.slice(0, MOST_NAMED).join(", ")}${more}`;
  });
  return [`${count(requested, "server")} needed, ${verdict}. Those taken are wiped.`, ...reasons];
}
