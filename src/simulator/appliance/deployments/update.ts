import { updateDevice } from "../devices/inventory.ts";
import { child, type Doc, flag, text } from "../document.ts";
import { bodyOf, type Call } from "../http/route.ts";
import { conflict, found, invalid, type Refusal } from "../refusal.ts";
import { requireFreeName } from "../require-free-name.ts";
import type { State } from "../state.ts";
import { isServerComponent } from "../templates/components.ts";
import { requireWhole } from "../wire/require-whole.ts";
import { requireFresh } from "./new-component.ts";
import { countServers, place, takeServers } from "./placement.ts";
import { deployedComponents, deploymentById, deviceRowOf } from "./record.ts";
import { provision } from "./run.ts";
import { scaleDown, tearDown } from "./teardown.ts";

const FLAGS = ["teardown", "individualTeardown", "retry", "scaleUp"];
const ALWAYS_DESTROYED = ["SERVER", "VIRTUALMACHINE"];

/** A PUT of the whole deployment, whose flags say what is to happen. */
export function updateDeployment(call: Call): void {
  const { state } = call;
  const deployment = deploymentById(state, call.id);
  const sent = bodyOf(call, "Deployment");
  requireIdle(state, deployment);
  requireWhole(deployment, sent, call.format);
  if (text(sent, "id") !== call.id) throw invalid("WRONG_ID", "The id is not that of the path.");
  const isRenamed = text(sent, "deploymentName") !== text(deployment, "deploymentName");
  if (isRenamed) requireFreeName(state.deployments, "deploymentName", sent, call.id);
  if (flag(sent, "teardown")) acceptTeardown(state, deployment, sent);
  else if (flag(sent, "individualTeardown") || deployedComponents(sent).some(isFlagged)) {
    throw badFlags("A teardown flag is set, but not teardown on the deployment.");
  } else if (flag(sent, "scaleUp")) acceptScaleUp(state, deployment, sent);
  else if (flag(sent, "retry")) acceptRetry(state, deployment, sent);
  for (const field of ["deploymentName", "deploymentDescription"]) {
    if (text(sent, field) !== text(deployment, field)) deployment[field] = text(sent, field);
  }
  // The flags stay as they were sent, for the next caller to trip over.
  copyFlags(deployment, sent);
}

export function requireIdle(state: State, deployment: Doc): void {
  const isRunning = /^(pending|in_progress|cancelling)$/.test(text(deployment, "status"));
  if (isRunning || state.timeline.isBusy(text(deployment, "id"))) {
    throw conflict("RUN_IN_PROGRESS", "The deployment is busy with another run.");
  }
}

/** Builds again what is not complete or, when all is, everything. */
export function retry(state: State, deployment: Doc): void {
  const all = deployedComponents(deployment);
  const unfinished = all.filter((each) => deviceRowOf(deployment, each)?.status !== "complete");
  deployment.retry = true;
  provision(state, deployment, unfinished.length > 0 ? unfinished : all, state.now());
}

export function migrate(call: Call): Doc {
  const { state, secondId: serverId } = call;
  const deployment = deploymentById(state, call.id);
  if (!call.rawBody.includes(call.id)) throw invalid("BAD_BODY", "The body must be the id.");
  requireIdle(state, deployment);
  requireAbility(deployment, "canMigrate");
  const servers = deployedComponents(deployment).filter(isServerComponent);
  const component = found(
    servers.find(({ asmGUID }) => asmGUID === serverId),
    `Server ${serverId}`,
  );
  place(state, deployment, [component], takeServers(state, 1));
  updateDevice(state, serverId, { state: "READY" });
  provision(state, deployment, [component], state.now());
  return deployment;
}

function acceptTeardown(state: State, deployment: Doc, sent: Doc): void {
  if (state.product === "powerflex-4" && !state.isReplay) {
    throw invalid("NOT_SUPPORTED", "This product does not tear down through an update.");
  }
  if (flag(sent, "retry") || flag(sent, "scaleUp")) {
    throw badFlags("A teardown cannot also be a retry or a scale-up.");
  }
  const components = deployedComponents(sent);
  const isPartial = flag(sent, "individualTeardown");
  requireAbility(deployment, isPartial ? "canDeleteResources" : "canDelete");
  const kept = components.filter((component) => !isFlagged(component));
  if (isPartial && kept.length === components.length) throw badFlags("No component is flagged.");
  if (!isPartial && kept.some((component) => ALWAYS_DESTROYED.includes(text(component, "type")))) {
    throw badFlags("Every server and VM must have teardown set.");
  }
  copyFlags(deployment, sent);
  (isPartial ? scaleDown : tearDown)(state, deployment);
}

function acceptRetry(state: State, deployment: Doc, sent: Doc): void {
  requireAbility(deployment, "canRetry");
  if (addedComponents(deployment, sent).length > 0) throw badFlags("New components need scaleUp.");
  retry(state, deployment);
}

function acceptScaleUp(state: State, deployment: Doc, sent: Doc): void {
  const added = addedComponents(deployment, sent);
  if (!flag(sent, "retry")) throw badFlags("A scale-up needs retry as well.");
  if (added.length === 0) throw badFlags("A scale-up needs a component with a new id.");
  requireAbility(deployment, "canScaleupServer");
  const existing = deployedComponents(deployment);
  for (const component of added) requireFresh(component, existing);
  place(state, deployment, added, takeServers(state, countServers(added)));
  child(deployment, "serviceTemplate").components = [...existing, ...added];
  provision(state, deployment, added, state.now());
}

function addedComponents(deployment: Doc, sent: Doc): Doc[] {
  const known = deployedComponents(deployment).map(({ id }) => id);
  return deployedComponents(sent).filter(({ id }) => !known.includes(id));
}

function copyFlags(deployment: Doc, sent: Doc): void {
  for (const name of FLAGS) deployment[name] = flag(sent, name);
  for (const component of deployedComponents(deployment)) {
    const twin = deployedComponents(sent).find(({ id }) => id === component.id);
    component.teardown = isFlagged(twin ?? {});
  }
}

function requireAbility(deployment: Doc, ability: string): void {
  if (text(deployment, ability) !== "false") return;
  throw invalid("NOT_ALLOWED", `The deployment's ${ability} is false.`);
}

function isFlagged(component: Doc): boolean {
  return flag(component, "teardown");
}

function badFlags(message: string): Refusal {
  return invalid("BAD_FLAGS", message);
}
