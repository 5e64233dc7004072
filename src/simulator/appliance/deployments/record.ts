import { child, children, type Doc, recordDate, text, without } from "../document.ts";
import { found } from "../refusal.ts";
import { nextId, type State } from "../state.ts";
import { briefTemplate, componentsOf } from "../templates/components.ts";
import { vendorData } from "../vendor-data.ts";

const ABILITIES = [
  "canDelete",
  "canDeleteResources",
  "canEdit",
  "canMigrate",
  "canRetry",
  "canScaleupCluster",
  "canScaleupServer",
  "canScaleupStorage",
  "canScaleupVM",
];

export interface Order {
  id?: string | undefined;
  name: string;
  description: string;
  owner: string;
  template: Doc;
  time: number;
}

export function addDeployment(state: State, order: Order): Doc {
  const { id = nextId(state), name, owner, template, time } = order;
  const deployment = {
    id,
    deploymentName: name,
    deploymentDescription: order.description,
    status: "pending",
    deploymentHealthStatusType: "green",
    compliant: true,
    numberOfDeployments: 1,
    owner,
    createdBy: owner,
    createdDate: recordDate(time),
    updatedDate: recordDate(time),
    retry: false,
    scaleUp: false,
    teardown: false,
    individualTeardown: false,
    updateServerFirmware: false,
    // A deployment holds its own copy of the template, which takes the deployment's id.
    serviceTemplate: {
      ...structuredClone(template),
      id,
      templateName: `${text(template, "templateName")} (${id})`,
      originalTemplateId: text(template, "id"),
    },
    deploymentDevice: [],
    vms: null,
    jobDetails: null,
    vendorData: vendorData(),
  };
  state.deployments.set(id, deployment);
  return deployment;
}

export function deploymentNamed(state: State, name: string): Doc | undefined {
  return [...state.deployments.values()].find(({ deploymentName }) => deploymentName === name);
}

export function deploymentById(state: State, id: string): Doc {
  return found(state.deployments.get(id), `Deployment ${id}`);
}

export function dropDeployment(state: State, deployment: Doc): void {
  state.timeline.cancel(text(deployment, "id"));
  // A damaged record has lost the id that it is kept under.
  for (const [id, each] of state.deployments) if (each === deployment) state.deployments.delete(id);
}

export function deployedComponents(deployment: Doc): Doc[] {
  return componentsOf(child(deployment, "serviceTemplate"));
}

export function deviceRows(deployment: Doc): Doc[] {
  return children(deployment, "deploymentDevice");
}

export function deviceRowOf(deployment: Doc, component: Doc): Doc | undefined {
  return deviceRows(deployment).find(({ componentId }) => componentId === component.id);
}

export function deploymentsUsing(state: State, refId: string): Doc[] {
  const uses = (deployment: Doc): boolean =>
    deviceRows(deployment).some((row) => row.refId === refId);
  return [...state.deployments.values()].filter(uses);
}

export function setAbilities(deployment: Doc, isAble: boolean): void {
  for (const ability of ABILITIES) deployment[ability] = isAble;
}

/** A deployment as lists show it: no parameters, no log, and nothing of what it can do. */
export function briefDeployment(deployment: Doc): Doc {
  return {
    ...without(deployment, (field) => /^can[A-Z]/.test(field)),
    serviceTemplate: briefTemplate(child(deployment, "serviceTemplate")),
    jobDetails: null,
  };
}
