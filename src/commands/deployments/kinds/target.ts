import { unlessMissing } from "../../../asm/error.ts";
import {
  type AsmClient,
  AsmError,
  type Deployment,
  type Feature,
  type Fetched,
  isRunning,
} from "../../../asm/index.ts";
import { givenNames } from "../../../deployments/components.ts";
import { markOf } from "../../../deployments/run-evidence.ts";
import { findSharing, type Neighbours } from "../../../deployments/sharing.ts";
import { confirmGone, hasFaultIn } from "../../../deployments/survey.ts";
import { deploymentLock, type Proposal } from "../../../operations/kind.ts";
import { faultOf } from "../../../operations/records/evidence.ts";
import { requireSound } from "../../../operations/records/unreadable.ts";
import { digest } from "../../../text/ids.ts";
import { Refusal } from "../../../text/refusal.ts";

export function requireFeature(client: AsmClient, feature: Feature): void {
  const sentence = client.product.lacks(feature);
  if (sentence) throw new Refusal("unsupported", sentence);
}

/** The whole document, as it is now. */
export async function fetchTarget(client: AsmClient, id: string): Promise<Fetched<Deployment>> {
  const fetched = await client.deployments.get(id).catch(unlessMissing).catch(withAdvice);
  if (fetched) return fetched;
  await confirmGone(client, id);
  throw new Refusal("not-found", "That deployment no longer exists on the appliance.");
}

/** It stays the appliance's error, because one that passes must not end an approved request. */
function withAdvice(error: unknown): never {
  if (!(error instanceof AsmError)) throw error;
  const cause = `I cannot read that deployment's record (${faultOf(error)}).`;
  const message = `${cause} If that lasts, mend or delete the record on the appliance.`;
  throw new AsmError({ ...error.facts(), message });
}

interface Ability {
  flag: keyof Deployment["can"];
  phrase: string;
  /** The change touches no component, so it can do without reading them. */
  needsOnlyName?: true;
}

/** The same, for a change that must not be sent during a run, or where the deployment forbids it. */
export async function fetchIdleTarget(
  client: AsmClient,
  id: string,
  ability: Ability,
): Promise<Fetched<Deployment>> {
  const fetched = await fetchTarget(client, id);
  const { name, status, can } = fetched.model;
  if (!ability.needsOnlyName || hasFaultIn(fetched.model, "deploymentName")) {
    requireComponents(fetched.model);
  }
  if (isRunning(status)) {
    throw new Refusal(
      "busy",
      `The appliance is at work on ${name}. Try again when that run has ended.`,
    );
  }
  if (status === "unknown") {
    throw new Refusal("busy", statusDoubt(fetched.model));
  }
  if (can[ability.flag] === false) {
    const cause = `The appliance does not allow ${name} to be ${ability.phrase}.`;
    throw new Refusal("unsupported", `${cause} Its page on the appliance shows why.`);
  }
  return fetched;
}

export function statusDoubt({ name, rawStatus }: Deployment): string {
  const status = rawStatus ? `the status "${rawStatus}"` : "no status that I can read";
  return `${name} has ${status}, which may be a run that I do not know of. Check it on the appliance.`;
}

function requireComponents(deployment: Deployment): void {
  const isHollow = deployment.components.length === 0;
  requireSound({
    ...deployment,
    faults: deployment.faults ?? (isHollow ? ["components"] : undefined),
  });
}

/** Finding what it shares takes many reads, so the document to send is read again after them. */
export async function fetchWithSharing(
  client: AsmClient,
  id: string,
  ability: Ability,
): Promise<Neighbours & { fetched: Fetched<Deployment> }> {
  const { model: first } = await fetchIdleTarget(client, id, ability);
  const neighbours = await findSharing(client, first);
  const fetched = await fetchIdleTarget(client, id, ability);
  if (digest(basicsOf(first).binding) === digest(basicsOf(fetched.model).binding))
    return { fetched, ...neighbours };
  throw new Refusal("unavailable", `${first.name} changed while I was reading it. Try again.`);
}

type Basics = Pick<Proposal, "subject" | "locks" | "deploymentId" | "baseline" | "binding">;

/** What every change to a deployment has in common. `more` joins what a yes is bound to. */
export function basicsOf(deployment: Deployment, more?: unknown): Basics {
  const { id, name, templateId, templateName, components, devices, vms } = deployment;
  const sorted = (rows: unknown[]): string[] => rows.map((row) => JSON.stringify(row)).sort();
  return {
    subject: name,
    locks: [deploymentLock(id)],
    deploymentId: id,
    baseline: String(markOf(deployment) ?? 0),
    binding: [
      [id, name, templateId, templateName],
      sorted(
        components.map((each) => [each.id, each.type, each.name, each.asmGuid, givenNames(each)]),
      ),
      sorted(devices.map(({ componentId, refId, serviceTag }) => [componentId, refId, serviceTag])),
      sorted(vms),
      more,
    ],
  };
}

/** A change that also flashes firmware says so, and needs the firmware approval. */
export function firmwareNote(
  flashes: boolean,
  servers: string,
): Pick<Proposal, "flashesFirmware" | "warnings"> {
  const warning = `This also updates the firmware of ${servers}, and restarts them.`;
  return { flashesFirmware: flashes, warnings: flashes ? [warning] : [] };
}
