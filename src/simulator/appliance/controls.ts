import { deployedComponents, deploymentNamed, dropDeployment } from "./deployments/record.ts";
import { type DeploymentSpec, startFromWeb } from "./deployments/start-from-web.ts";
import { tearDown } from "./deployments/teardown.ts";
import { requireIdle, retry } from "./deployments/update.ts";
import { clearAlert, raiseAlert } from "./devices/alerts.ts";
import {
  addDevice,
  type DeviceSpec,
  findDevice,
  type Health,
  updateDevice,
} from "./devices/inventory.ts";
import { type Doc, text } from "./document.ts";
import { found } from "./refusal.ts";
import { catchUp, type Destroyed, noteChange, type State } from "./state.ts";
import { addTemplate, type TemplateSpec } from "./templates/build-template.ts";

const HEALTH_MESSAGES: Record<Health, string> = {
  GREEN: "OK",
  YELLOW: "A fan is running outside its normal range.",
  RED: "A power supply has failed.",
  UNKNOWN: "The device did not answer.",
};

/**
 * What a person in the appliance's web pages, or the hardware itself, can do. A device is named by
 * its service tag, name, address or refId. Records that come back are copies.
 */
export interface Controls {
  device(name: string): Doc;
  devices(): Doc[];
  setHealth(name: string, health: Health, message?: string): void;
  setDeviceState(name: string, state: string): void;
  /** Sets any fields, such as `compliance`. */
  editDevice(name: string, fields: Doc): void;
  addDevice(spec?: DeviceSpec): Doc;
  addDevices(count: number, spec?: DeviceSpec | ((index: number) => DeviceSpec)): Doc[];
  removeDevice(name: string): void;
  /** One of PowerFlex 4's own alerts, critical unless its fields say otherwise. Gives its id. */
  raiseAlert(fields?: Doc): string;
  clearAlert(id: string): void;
  addTemplate(spec: TemplateSpec): Doc;
  template(name: string): Doc | undefined;
  deployment(name: string): Doc | undefined;
  deployments(): Doc[];
  startDeployment(spec: DeploymentSpec): Doc;
  /** The next deploy, retry, scale or migration ends in `error`, with one failed component. */
  failNextDeployment(message?: string): void;
  /** The first device of the next firmware update ends in `UPDATE_FAILED`. */
  failNextFirmwareUpdate(message?: string): void;
  editDeployment(name: string, edit: (deployment: Doc) => void): void;
  /** Damages the record beyond reading: it loses its id, in the list and when read by it. */
  damageDeployment(name: string): void;
  retryDeployment(name: string): void;
  teardownDeployment(name: string): void;
  /** Drops the record at once and leaves the machines as they are. */
  removeDeployment(name: string): void;
  /** Everything that teardowns and scale-downs have wiped so far. */
  destroyed(): Destroyed[];
}

export function createControls(state: State): Controls {
  function look<T>(read: () => T): T {
    catchUp(state);
    return structuredClone(read());
  }
  function act<T>(change: () => T): T {
    catchUp(state);
    noteChange(state);
    return structuredClone(change());
  }
  function actOn(name: string, change: (deployment: Doc) => void): void {
    act(() => void change(found(deploymentNamed(state, name), `Deployment ${name}`)));
  }
  const refIdOf = (name: string): string => text(findDevice(state, name), "refId");
  const editDevice = (name: string, fields: Doc): void =>
    act(() => updateDevice(state, refIdOf(name), fields));

  return {
    device: (name) => look(() => findDevice(state, name)),
    devices: () => look(() => [...state.devices.values()]),
    setHealth: (name, health, healthMessage = HEALTH_MESSAGES[health]) =>
      editDevice(name, { health, healthMessage }),
    setDeviceState: (name, deviceState) => editDevice(name, { state: deviceState }),
    editDevice,
    addDevice: (spec = {}) => act(() => addDevice(state, spec)),
    addDevices: (length, spec = {}) =>
      act(() =>
        Array.from({ length }, (_, index) =>
          addDevice(state, typeof spec === "function" ? spec(index) : spec),
        ),
      ),
    removeDevice: (name) => act(() => void state.devices.delete(refIdOf(name))),
    raiseAlert: (fields = {}) => act(() => raiseAlert(state, fields)),
    clearAlert: (id) => act(() => clearAlert(state, found(state.alerts.get(id), `Alert ${id}`))),
    addTemplate: (spec) => act(() => addTemplate(state, spec)),
    template: (name) =>
      look(() => [...state.templates.values()].find(({ templateName }) => templateName === name)),
    deployment: (name) => look(() => deploymentNamed(state, name)),
    deployments: () => look(() => [...state.deployments.values()]),
    startDeployment: (spec) => act(() => startFromWeb(state, spec)),
    failNextDeployment(message = "The server did not come back after its restart.") {
      state.nextRunFailure = message;
    },
    failNextFirmwareUpdate(message = "The firmware image was rejected.") {
      state.nextFirmwareFailure = message;
    },
    editDeployment: actOn,
    damageDeployment: (name) =>
      actOn(name, (deployment) => Object.assign(deployment, { id: null })),
    retryDeployment: (name) =>
      actOn(name, (deployment) => {
        requireIdle(state, deployment);
        retry(state, deployment);
      }),
    teardownDeployment: (name) =>
      actOn(name, (deployment) => {
        requireIdle(state, deployment);
        Object.assign(deployment, { teardown: true, individualTeardown: false, retry: false });
        for (const component of deployedComponents(deployment)) component.teardown = true;
        tearDown(state, deployment);
      }),
    removeDeployment: (name) => actOn(name, (deployment) => dropDeployment(state, deployment)),
    destroyed: () => look(() => state.destroyed),
  };
}
