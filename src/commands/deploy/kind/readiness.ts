import { AsmError, type DeployRequest, type ServerAvailability } from "../../../asm/index.ts";
import type { PlanContext } from "../../../operations/kind.ts";
import type { PlanSection } from "../../../store/operation-record.ts";
import { count, humanize } from "../../../text/words.ts";

export interface Readiness {
  section: PlanSection;
  obstacle: string | undefined;
}

const MOST_NAMED = 8;

/** Asks the appliance whether the deploy could start. Neither question changes anything. */
export async function checkReadiness(
  { client, deviceName }: PlanContext,
  request: DeployRequest,
): Promise<Readiness> {
  const [servers, validation] = await Promise.all([
    client.deployments.availableServers(request).catch(unlessGarbled),
    client.deployments.validate(request).catch(unlessGarbled),
  ]);
  const unchecked = "This appliance cannot say beforehand whether enough servers are free.";
  const unvalidated = "This appliance cannot say beforehand whether the deployment is valid.";
  const items = [
    ...(servers ? describe(servers, deviceName) : [unchecked]),
    ...(validation?.messages ?? (client.product.lacks("validate") ? [] : [unvalidated])),
  ];
  const invalid =
    validation?.valid === false ? "The appliance finds this deployment invalid." : undefined;
  return {
    section: { title: "Servers", items },
    obstacle: (servers && shortage(servers)) ?? invalid,
  };
}

/** An answer without a verdict is as good as none: the deploy itself is checked by the appliance. */
function unlessGarbled(error: unknown): undefined {
  if (error instanceof AsmError && error.kind === "bad-reply") return undefined;
  throw error;
}

function shortage({ requested, selected, failedPool }: ServerAvailability): string | undefined {
  if (selected >= requested) return undefined;
  const pool = failedPool ? ` in the pool ${failedPool}` : "";
  return `It needs ${count(requested, "server")}, but only ${selected} can be had${pool}. Free some first.`;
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
