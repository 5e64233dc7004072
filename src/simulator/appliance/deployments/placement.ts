import { isIdle, isServer, updateDevice } from "../devices/inventory.ts";
import { children, type Doc, text } from "../document.ts";
import { invalid } from "../refusal.ts";
import { nextId, type State } from "../state.ts";
import { isServerComponent, parameterOf } from "../templates/components.ts";
import { deviceRows } from "./record.ts";

/** These run on no device: their rows have a null refId, and their components a null asmGUID. */
const DEVICELESS = ["VIRTUALMACHINE", "SERVICE"];

/** The servers that a deployment could take, and those that it could not. */
export function surveyServers(state: State): { free: Doc[]; rejected: Doc[] } {
  const taken = new Set([...state.deployments.values()].flatMap(deviceRows).map((r) => r.refId));
  const isFree = (server: Doc): boolean =>
    isIdle(server) &&
    server.health !== "RED" &&
    server.managedState !== "UNMANAGED" &&
    !taken.has(server.refId);
  const servers = [...state.devices.values()].filter(isServer);
  return { free: servers.filter(isFree), rejected: servers.filter((server) => !isFree(server)) };
}

export function takeServers(state: State, count: number): Doc[] {
  const { free } = surveyServers(state);
  if (free.length >= count || state.isReplay) return free.slice(0, count);
  throw invalid("TOO_FEW_SERVERS", `${count} servers are needed, and ${free.length} are free.`);
}

export function countServers(components: Doc[]): number {
  return components.filter(isServerComponent).length;
}

/** Gives each component something to run on, using up `servers`. */
export function place(state: State, deployment: Doc, components: Doc[], servers: Doc[]): void {
  for (const component of components) {
    if (DEVICELESS.includes(text(component, "type"))) {
      placeNowhere(deployment, component);
      continue;
    }
    const server = isServerComponent(component) ? servers.shift() : undefined;
    const host = server ?? managerOf(state, component) ?? virtualHost(state, deployment, component);
    placeOn(deployment, component, host);
    if (server) updateDevice(state, text(server, "refId"), { state: "DEPLOYING" });
  }
}

/** Links a component to a device, or to what a row of another deployment stands for. */
export function placeOn(deployment: Doc, component: Doc, host: Doc): void {
  const refId = text(host, "refId");
  const serviceTag = text(host, "serviceTag");
  const puppetCertName = `agent-${serviceTag.toLowerCase()}`;
  Object.assign(component, { asmGUID: refId, refId, identifier: refId, puppetCertName });
  const hostName = parameterOf(component, "os_host_name");
  if (hostName && !hostName.value) hostName.value = `host-${serviceTag.toLowerCase()}`;
  const { ipAddress = null, deviceType = null, model = null } = host;
  putRow(deployment, component, { refId, serviceTag, ipAddress, deviceType, model });
}

function placeNowhere(deployment: Doc, component: Doc): void {
  putRow(deployment, component, { refId: null, serviceTag: null, ipAddress: null });
  // Made of the component's id, so it is the same in every deployment of a template.
  const certificateName = `vm-${text(component, "id")}`;
  component.puppetCertName = certificateName;
  if (component.type !== "VIRTUALMACHINE") return;
  const vm = { certificateName, vmName: ownName(deployment, component), vmType: "vcenter" };
  deployment.vms = [...children(deployment, "vms"), vm];
}

function putRow(deployment: Doc, component: Doc, host: Doc): void {
  const row = {
    componentId: text(component, "id"),
    refType: text(component, "type"),
    ...host,
    status: "pending",
    statusMessage: null,
    statusStartTime: null,
    statusEndTime: null,
  };
  const isOther = ({ componentId }: Doc): boolean => componentId !== component.id;
  deployment.deploymentDevice = [...deviceRows(deployment).filter(isOther), row];
}

/** The array, vCenter or SCVMM that the template names for a volume or a cluster. */
function managerOf(state: State, component: Doc): Doc | undefined {
  return isServerComponent(component) ? undefined : state.devices.get(text(component, "asmGUID"));
}

/** A cluster or a volume on something that is not in the inventory. */
function virtualHost(state: State, deployment: Doc, component: Doc): Doc {
  return {
    refId: `${text(component, "type").toLowerCase()}-${nextId(state)}`,
    serviceTag: ownName(deployment, component),
  };
}

function ownName(deployment: Doc, component: Doc): string {
  const name = `${text(deployment, "deploymentName")} ${text(component, "name")}`;
  return name.toLowerCase().replace(/\W+/g, "-");
}
