import type { Rosters } from "../access/teams.ts";
import type { Appliance } from "../config/appliances.ts";
import type { Operation, Plan, Secret } from "../store/operation-record.ts";
import { digest, newId } from "../text/ids.ts";
import type { Ask, Kind, Proposal } from "./kind.ts";
import type { Needs } from "./services.ts";

/** A change that someone wants. */
export interface Change {
  kind: Kind;
  appliance: Appliance;
  input: unknown;
  secrets?: Record<string, Secret> | undefined;
}

/** Checks the input against its kind, which `Change` alone cannot. */
export function changeOf<Input>(
  kind: Kind<Input>,
  appliance: Appliance,
  input: Input,
  secrets?: Change["secrets"],
): Change {
  return { kind, appliance, input, secrets };
}

/** An operation in the state "planned", not yet stored, with the means to send it. */
export interface Planned {
  kind: Kind;
  proposal: Proposal;
  operation: Operation;
  /** Empty unless the rules need them. */
  rosters: Rosters;
}

/** Works a change out from what the appliance shows now: when it is asked for, and before sending. */
export async function plan(
  { config, vault, store, surfaces, now }: Needs<"config" | "now" | "store" | "surfaces" | "vault">,
  { kind, appliance, input, secrets: given = {} }: Change,
  ask: Ask,
  { id: operationId, batchesDone = 0 }: Pick<Operation, "id" | "batchesDone"> = { id: newId("op") },
): Promise<Planned> {
  const opened = Object.entries(given).map(([key, secret]) => [key, vault.open(secret)]);
  const secrets: Record<string, string> = Object.fromEntries(opened);
  const { byId } = await store.devices.fleet(appliance.name);
  const deviceName = (id: string): string => byId.get(id)?.name ?? id;
  const { client } = appliance;
  const { download } = surfaces;
  const parts = { store, config, now: now(), deviceName, download };
  const context = { ...parts, appliance, client, ask, operationId, batchesDone, secrets };
  const proposal = await kind.plan(context, kind.input.parse(input));
  const { claim, lease } = proposal;
  const createdAt = now();
  const operation: Operation = {
    ...ask,
    id: operationId,
    appliance: appliance.name,
    kind: kind.name,
    state: "planned",
    input,
    secrets: given,
    plan: storedPart(proposal),
    locks: proposal.locks,
    deploymentId: proposal.deploymentId,
    claim: claim && { total: claim.total, added: claim.added },
    lease,
    required: 0,
    votes: [],
    createdAt,
    expiresAt: createdAt + config.approvals.expireAfter,
  };
  return { kind, proposal, operation, rosters: new Map() };
}

function storedPart({ title, subject, warnings = [], touches, baseline, ...rest }: Proposal): Plan {
  const sections = rest.sections.filter(({ items }) => items.length > 0);
  const fingerprint = digest(rest.binding);
  const laterFingerprints = rest.laterBindings?.map((binding) => digest(binding));
  return { title, subject, sections, warnings, touches, baseline, fingerprint, laterFingerprints };
}
