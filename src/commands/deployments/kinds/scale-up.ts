import { z } from "zod";
import {
  type AsmClient,
  type Component,
  type Deployment,
  notCopied,
  type Parameter,
} from "../../../asm/index.ts";
import { findSharing, sharersOf } from "../../../deployments/sharing.ts";
import type { Kind } from "../../../operations/kind.ts";
import { deploymentKey, type Tracked } from "../../../store/deployment-record.ts";
import { digest } from "../../../text/ids.ts";
import { Refusal } from "../../../text/refusal.ts";
import { count } from "../../../text/words.ts";
import { noneFree } from "../../deploy/kind/readiness.ts";
import { applicableFields, fieldsOf } from "../../templates/fields.ts";
import { hostNameFault, isHostName } from "../../templates/host-names.ts";
import { isHealthy, observeRun } from "./observe-run.ts";
import { pickComponent, serversOf } from "./pick-component.ts";
import { checkFailedToDeploy } from "./retry.ts";
import { basicsOf, fetchIdleTarget, firmwareNote } from "./target.ts";

const input = z.object({ id: z.string(), component: z.string(), hostName: z.string().optional() });

export const scaleUp: Kind<z.output<typeof input>> = {
  name: "scale-up",
  role: "operator",
  policy: "scale-up",
  input,
  async plan({ appliance, client, operationId, store }, { id, component, hostName }) {
    const fetched = await fetchIdleTarget(client, id, {
      flag: "scaleUpServer",
      phrase: "scaled up",
    });
    const { model } = fetched;
    checkWhole(model, await store.deployments.get(deploymentKey(appliance.name, id)));
    const original = pickComponent(model, component, serversOf(model));
    checkHostName(client, original, hostName);
    if (hostName) refuseUnusable(hostName, model);
    const name = nextName(original, model.components);
    const copy = {
      copyOf: original.id,
      id: componentId(operationId),
      name,
      ...(hostName && { hostName }),
    };
    const added = `${name}: a copy of "${original.name}" on a free server, which is wiped`;
    return {
      ...basicsOf(model, copy),
      ...firmwareNote(model.updatesFirmware, "the servers that need it"),
      title: `Add a server to ${model.name}`,
      sections: [
        { title: "Will be added", items: [hostName ? `${added} and named ${hostName}` : added] },
        { title: "Not copied, and left to the appliance", items: lacking(original, hostName) },
      ],
      touches: model.updatesFirmware ? await flashed(client, model) : [],
      shortage: await noneFree(client),
      claim: { total: serversOf(model).length + 1, added: 1 },
      async send() {
        await client.deployments.scaleUp(fetched, copy);
        return { state: "running" };
      },
    };
  },
  observe: observeRun,
};

/** A scale-up is sent as a retry, so it would also run again whatever failed or is being serviced. */
function checkWhole(deployment: Deployment, tracked: Tracked | undefined): void {
  const { name, status } = deployment;
  if (status === "service_mode") {
    throw new Refusal("invalid", `${name} is in service mode. Add to it when that has ended.`);
  }
  if (isHealthy(deployment)) return;
  // Where a retry would be refused too, its advice is the one to give.
  checkFailedToDeploy(deployment, tracked);
  const cause = `The last run of ${name} did not succeed.`;
  throw new Refusal("invalid", `${cause} Retry it before you add to it.`);
}

/** Any of its servers may be flashed, and so may restart under a neighbour. */
async function flashed(client: AsmClient, deployment: Deployment): Promise<string[]> {
  const { sharing } = await findSharing(client, deployment);
  return [deployment.name, ...sharersOf(sharing, serversOf(deployment))];
}

function checkHostName({ product }: AsmClient, server: Component, hostName?: string): void {
  if (hostName && !notCopied(server).some(isHostName)) {
    throw new Refusal("usage", `"${server.name}" has no host name to set. Leave out \`--host\`.`);
  }
  const isRequired = settingsOf(server).some((each) => isHostName(each) && each.required);
  if (hostName || !isRequired || product.namesAddedServers) return;
  const need = `A copy of "${server.name}" needs its own host name.`;
  throw new Refusal("usage", `${need} Add \`--host NAME\`.`);
}

function refuseUnusable(hostName: string, deployment: Deployment): void {
  const problem = hostNameFault(hostName, fieldsOf(deployment), {});
  if (problem) throw new Refusal("invalid", `\`--host NAME\` is not right. ${problem}`);
}

/** What someone who expects a twin would miss. */
function lacking(server: Component, hostName?: string): string[] {
  const isUnnamed = !hostName && notCopied(server).some(isHostName);
  const lost = settingsOf(server).filter(
    (each) => !isHostName(each) && (each.value || each.hasSecret),
  );
  const logins = lost.filter(({ type }) => /password|credential/.test(type));
  const others = lost.length - logins.length;
  return [
    ...(isUnnamed ? ["Its host name. To choose one, add --host NAME."] : []),
    ...logins.map(({ name }) => name),
    ...(others > 0 ? [`${count(others, "OS setting")} (the OS image is copied)`] : []),
  ];
}

/** The settings that apply to the server, and that its copy will not have. */
function settingsOf(server: Component): Parameter[] {
  const fields = applicableFields(fieldsOf({ id: "", components: [server] }), {});
  const applying = new Set(fields.map(({ parameter }) => parameter.id));
  return notCopied(server).filter(({ id }) => applying.has(id));
}

/** `Server (3)`, after `Server` and `Server (2)`. */
function nextName(original: Component, components: Component[]): string {
  const base = original.name.replace(/ \(\d+\)$/, "");
  let number = 2;
  while (components.some(({ name }) => name === `${base} (${number})`)) number++;
  return `${base} (${number})`;
}

/** Shaped like the appliance's own ids, and the same each time this operation is planned. */
function componentId(operationId: string): string {
  return digest(operationId).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
