import { updateDevice } from "../devices/inventory.ts";
import { children, type Doc, logDate, recordDate, text } from "../document.ts";
import { isPowerFlex } from "../products.ts";
import { nextId, type State } from "../state.ts";
import { deviceRowOf, setAbilities } from "./record.ts";

/** One run of one deployment, whose steps are placed by their fraction of the whole. */
export interface Run {
  at(fraction: number, take: () => void): void;
  /** Shows the run as in progress, with a fresh log. */
  begin(message: string): void;
  log(level: "INFO" | "WARN" | "ERROR", message: string, component?: Doc): void;
  mark(component: Doc, status: string, message: string): void;
  end(status: string): void;
}

const NO_STEP = { currentStepCount: null, totalNumOfSteps: null, currentStepMessage: null };

export function openRun(state: State, deployment: Doc, start: number): Run {
  const execution = {
    [isPowerFlex(state.product) ? "executionId" : "execution_id"]: nextId(state),
  };
  let time = start;
  // PowerFlex 4 counts steps, and shows its log only after a failure.
  const showsSteps = state.product === "powerflex-4";
  const steps = { taken: 0, total: 0 };
  let lines = children(deployment, "jobDetails");
  const run: Run = {
    at(fraction, take) {
      const due = start + Math.floor(fraction * state.runMs);
      steps.total += 1;
      state.timeline.schedule(text(deployment, "id"), due, () => {
        time = due;
        steps.taken += 1;
        deployment.updatedDate = recordDate(time);
        take();
      });
    },
    begin(message) {
      Object.assign(deployment, { status: "in_progress", jobDetails: null });
      lines = [];
      setAbilities(deployment, false);
      run.log("INFO", message);
    },
    log(level, message, component) {
      const componentId = component?.id ?? null;
      const line = { level, message, timestamp: logDate(time), componentId, ...execution };
      lines = [...lines, line];
      const step = {
        currentStepCount: String(steps.taken),
        totalNumOfSteps: String(steps.total),
        currentStepMessage: message,
      };
      Object.assign(deployment, showsSteps ? step : { jobDetails: lines });
    },
    mark(component, status, message) {
      run.log(status === "error" ? "ERROR" : "INFO", message, component);
      const times =
        status === "in_progress"
          ? { statusStartTime: logDate(time), statusEndTime: null }
          : { statusEndTime: logDate(time) };
      const row = deviceRowOf(deployment, component) ?? {};
      Object.assign(row, { status, statusMessage: message, ...times });
    },
    end(status) {
      deployment.status = status;
      if (showsSteps)
        Object.assign(deployment, NO_STEP, status === "error" && { jobDetails: lines });
      deployment.deploymentHealthStatusType = status === "error" ? "red" : "green";
      setAbilities(deployment, true);
    },
  };
  return run;
}

/** The failure that was ordered for the next run, if any. Asking uses it up. */
export function takeFailure(state: State): string | undefined {
  const failure = state.nextRunFailure;
  state.nextRunFailure = undefined;
  return failure;
}

/** Builds the components one after another. Under an ordered failure, the last one fails. */
export function provision(state: State, deployment: Doc, components: Doc[], start: number): void {
  const name = text(deployment, "deploymentName");
  const run = openRun(state, deployment, start);
  const failure = takeFailure(state);
  setAbilities(deployment, false);
  run.at(0, () => run.begin(`Deploying ${name}.`));
  for (const [index, component] of components.entries()) {
    const label = text(component, "name");
    const setState = (deviceState: string): void =>
      updateDevice(state, text(component, "asmGUID"), { state: deviceState });
    const share = 0.9 / components.length;
    run.at(0.05 + index * share, () => {
      setState("DEPLOYING");
      run.mark(component, "in_progress", `Configuring ${label}.`);
    });
    run.at(0.05 + (index + 0.9) * share, () => {
      setState("DEPLOYED");
      if (failure !== undefined && component === components.at(-1)) {
        run.mark(component, "error", failure);
      } else {
        run.mark(component, "complete", `${label} is ready.`);
      }
    });
  }
  run.at(1, () => {
    if (failure === undefined) run.log("INFO", `${name} is deployed.`);
    else run.log("ERROR", `The deployment of ${name} failed.`);
    run.end(failure === undefined ? "complete" : "error");
  });
}
