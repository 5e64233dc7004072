import { updateDevice } from "../devices/inventory.ts";
import { child, children, type Doc, flag, text } from "../document.ts";
import type { State } from "../state.ts";
import { deployedComponents, deviceRowOf, deviceRows, dropDeployment } from "./record.ts";
import { openRun, type Run, takeFailure } from "./run.ts";

/** For this fraction of a teardown, the deployment still shows its old status and log. */
const LAG = 0.1;

/** Destroys the flagged components, whoever else uses them, and then the record. */
export function tearDown(state: State, deployment: Doc): void {
  const run = openRun(state, deployment, state.now());
  run.at(LAG, () => run.begin(`Tearing down ${text(deployment, "deploymentName")}.`));
  destroy(state, deployment, flagged(deployment), run);
  run.at(1, () => dropDeployment(state, deployment));
}

/** Destroys the flagged components and keeps the rest. Under an ordered failure, one stays. */
export function scaleDown(state: State, deployment: Doc): void {
  const run = openRun(state, deployment, state.now());
  const failure = takeFailure(state);
  const doomed = flagged(deployment);
  const stuck = failure === undefined ? undefined : doomed.pop();
  run.at(LAG, () => run.begin(`Removing components of ${text(deployment, "deploymentName")}.`));
  destroy(state, deployment, doomed, run);
  run.at(1, () => {
    removeComponents(deployment, doomed);
    deployment.teardown = false;
    if (stuck) run.mark(stuck, "error", failure ?? "");
    run.end(stuck ? "error" : "complete");
  });
}

function flagged(deployment: Doc): Doc[] {
  return deployedComponents(deployment).filter((component) => flag(component, "teardown"));
}

function destroy(state: State, deployment: Doc, components: Doc[], run: Run): void {
  for (const [index, component] of components.entries()) {
    const name = text(component, "name");
    const asmGUID = text(deviceRowOf(deployment, component) ?? {}, "refId");
    run.at(LAG, () => run.mark(component, "in_progress", `Cleaning up ${name}.`));
    run.at(LAG + (0.8 * (index + 1)) / components.length, () => {
      run.mark(component, "complete", `${name} was removed.`);
      updateDevice(state, asmGUID, { state: "READY" });
      state.destroyed.push({
        deployment: text(deployment, "deploymentName"),
        component: name,
        type: text(component, "type"),
        asmGUID,
      });
    });
  }
}

function removeComponents(deployment: Doc, gone: Doc[]): void {
  const isKept = (id: unknown): boolean => !gone.some((component) => component.id === id);
  const components = deployedComponents(deployment).filter(({ id }) => isKept(id));
  child(deployment, "serviceTemplate").components = components;
  deployment.deploymentDevice = deviceRows(deployment).filter((row) => isKept(row.componentId));
  deployment.vms = children(deployment, "vms").filter((vm) =>
    components.some(({ puppetCertName }) => puppetCertName === vm.certificateName),
  );
}
