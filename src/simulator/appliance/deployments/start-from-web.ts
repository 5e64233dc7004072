import { findDevice } from "../devices/inventory.ts";
import { type Doc, text } from "../document.ts";
import { found } from "../refusal.ts";
import { requireFreeName } from "../require-free-name.ts";
import { catchUp, type State } from "../state.ts";
import { componentsOf, parametersOf } from "../templates/components.ts";
import { countServers, place, placeOn, takeServers } from "./placement.ts";
import { addDeployment, deployedComponents, deploymentNamed, deviceRowOf } from "./record.ts";
import { provision } from "./run.ts";

const HOUR = 3_600_000;

export type ComponentType = "SERVER" | "STORAGE" | "CLUSTER";

export interface DeploymentSpec {
  /** By default, a new one. */
  id?: string;
  name: string;
  /** A template's name. */
  template: string;
  description?: string;
  owner?: string;
  /** Parameter values by id, for every component that has the parameter. */
  values?: Record<string, string>;
  /** The servers to take, by name, in place of the first that are free. */
  servers?: string[];
  /** True makes it one that ended an hour ago; `endedAgoMs` says otherwise. */
  finished?: boolean;
  endedAgoMs?: number;
  /** Its first component of each type runs on what the other deployment's first runs on. */
  share?: { with: string; types: ComponentType[] };
}

/** Starts a deployment as a person in the appliance's web pages would. */
export function startFromWeb(state: State, spec: DeploymentSpec): Doc {
  const { name, description = "", owner = "admin", values = {}, endedAgoMs = HOUR } = spec;
  requireFreeName(state.deployments, "deploymentName", { deploymentName: name });
  const template = found(
    [...state.templates.values()].find(({ templateName }) => templateName === spec.template),
    `Template ${spec.template}`,
  );
  const shared = sharedHosts(state, template, spec.share);
  const isOwn = (component: Doc): boolean => !shared.has(text(component, "id"));
  const servers =
    spec.servers?.map((server) => findDevice(state, server)) ??
    takeServers(state, countServers(componentsOf(template).filter(isOwn)));
  const time = state.now() - (spec.finished ? state.runMs + endedAgoMs : 0);
  const deployment = addDeployment(state, {
    id: spec.id,
    name,
    description,
    owner,
    template,
    time,
  });
  const components = deployedComponents(deployment);
  for (const parameter of components.flatMap(parametersOf)) {
    parameter.value = values[text(parameter, "id")] ?? text(parameter, "value");
  }
  for (const component of components) {
    const host = shared.get(text(component, "id"));
    if (host) placeOn(deployment, component, host);
    else place(state, deployment, [component], servers);
  }
  provision(state, deployment, components, time);
  catchUp(state);
  return deployment;
}

/** The other deployment's device rows, by the id of the component that will share each. */
function sharedHosts(
  state: State,
  template: Doc,
  share: DeploymentSpec["share"],
): Map<string, Doc> {
  if (!share) return new Map();
  const other = found(deploymentNamed(state, share.with), `Deployment ${share.with}`);
  return new Map(
    share.types.map((type) => {
      const firstIn = (components: Doc[]): Doc =>
        found(
          components.find((component) => component.type === type),
          `A ${type} component to share`,
        );
      const row = deviceRowOf(other, firstIn(deployedComponents(other)));
      return [text(firstIn(componentsOf(template)), "id"), found(row, `The ${type} to share`)];
    }),
  );
}
