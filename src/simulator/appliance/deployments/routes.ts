import { isServer, updateDevice } from "../devices/inventory.ts";
import { type Doc, text } from "../document.ts";
import { columns, queriedList } from "../http/list-query.ts";
import { documentReply, listReply, NO_CONTENT, type Reply } from "../http/reply.ts";
import { bodyOf, type Call, type Route, route } from "../http/route.ts";
import { BEFORE_POWERFLEX_4, isPowerFlex, POWERFLEX } from "../products.ts";
import { conflict, invalid, Refusal } from "../refusal.ts";
import { briefRow, type State } from "../state.ts";
import { componentsOf, isServerComponent } from "../templates/components.ts";
import { checkDeploy, deploy } from "./deploy.ts";
import { surveyServers } from "./placement.ts";
import {
  briefDeployment,
  deploymentById,
  deploymentsUsing,
  deviceRows,
  dropDeployment,
} from "./record.ts";
import { openRun } from "./run.ts";
import { migrate, requireIdle, updateDeployment } from "./update.ts";

const COLUMNS = columns("id createdBy createdDate updatedBy updatedDate expirationDate", {
  name: "deploymentName",
  deploymentDesc: "deploymentDescription",
  health: "deploymentHealthStatusType",
});

export function deploymentRoutes(username: string): Route[] {
  return [
    route("GET /Deployment", list),
    route("POST /Deployment", (call) => reply(deploy(call, username))),
    route("POST /Deployment/validate", validate, { products: POWERFLEX, changesNothing: true }),
    route("POST /Deployment/filter/*", filterServers, { changesNothing: true }),
    route("GET /Deployment/device/*", ({ state, id }) =>
      listReply("Deployment", briefs(state, deploymentsUsing(state, id))),
    ),
    route("PUT /Deployment/migrate/*/*", (call) => reply(migrate(call)), {
      products: BEFORE_POWERFLEX_4,
    }),
    route("POST /Deployment/*/cancel", cancel, { products: POWERFLEX }),
    route("GET /Deployment/*", ({ state, id }) => reply(deploymentById(state, id))),
    route("PUT /Deployment/*", update),
    route("DELETE /Deployment/*", forget),
  ];
}

function reply(deployment: Doc): Reply {
  return documentReply("Deployment", deployment);
}

function briefs(state: State, deployments: Doc[]): Doc[] {
  return deployments.map((deployment) => briefRow(state, deployment, briefDeployment));
}

function list({ state, query }: Call): Reply {
  const all = [...state.deployments.values()];
  const isFull = query.get("full") === "true" && (isPowerFlex(state.product) || state.isReplay);
  return queriedList("Deployment", isFull ? all : briefs(state, all), COLUMNS, query);
}

function update(call: Call): Reply {
  updateDeployment(call);
  return isPowerFlex(call.state.product) ? reply(deploymentById(call.state, call.id)) : NO_CONTENT;
}

function validate(call: Call): Reply {
  const body = bodyOf(call, "Deployment");
  try {
    checkDeploy(call);
    return reply({ ...body, deploymentValid: { valid: true, messages: [] } });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const message = { severity: "ERROR", messageCode: error.code, displayMessage: error.message };
    return reply({ ...body, deploymentValid: { valid: false, messages: [message] } });
  }
}

function filterServers(call: Call): Reply {
  if (call.state.isReplay) throw new Refusal(404, "NOT_FOUND", "This call was not recorded.");
  if (!/^[1-9]\d*$/.test(call.id)) throw invalid("BAD_COUNT", "The count must be 1 or more.");
  const wanted = componentsOf(bodyOf(call, "ServiceTemplate")).filter(isServerComponent);
  const requested = wanted.length * Number(call.id);
  const { free, rejected } = surveyServers(call.state);
  const selected = free.slice(0, requested);
  const isShort = selected.length < requested;
  return documentReply("DeploymentFilterResponse", {
    numberRequestedServers: requested,
    numberSelectedServers: selected.length,
    selectedServers: selected.map((server, index) => ({
      refId: text(server, "refId"),
      componentId: wanted[index % wanted.length]?.id ?? null,
    })),
    rejectedServers: rejected.map((each) => ({ refId: text(each, "refId"), reason: "BAD_STATE" })),
    failedPoolId: isShort ? "-1" : null,
    failedPoolName: isShort ? "Global" : null,
  });
}

function cancel(call: Call): Reply {
  const { state, id } = call;
  const deployment = deploymentById(state, id);
  if (text(bodyOf(call, "Deployment"), "id") !== id) {
    throw invalid("WRONG_ID", "The body must be the deployment.");
  }
  if (deployment.status !== "in_progress" && deployment.status !== "pending") {
    throw conflict("NOT_RUNNING", "Only a running deployment can be cancelled.");
  }
  state.timeline.cancel(id);
  deployment.status = "cancelling";
  const run = openRun(state, deployment, state.now());
  run.at(0.2, () => {
    for (const row of deviceRows(deployment).filter(({ status }) => status !== "complete")) {
      row.status = "cancelled";
      updateDevice(state, text(row, "refId"), { state: "DEPLOYED" });
    }
    run.log("WARN", "The run was cancelled.");
    run.end("cancelled");
  });
  return reply(deployment);
}

/** Drops the record and leaves the machines running. Doing it twice is no error. */
function forget({ state, id, query }: Call): Reply {
  const deployment = state.deployments.get(id);
  if (!deployment) return NO_CONTENT;
  requireIdle(state, deployment);
  const inventory = choice(state, query, "serversInInventory", ["keep", "remove"]);
  const managed = choice(state, query, "serversManagedState", ["managed", "unmanaged"]);
  dropDeployment(state, deployment);
  for (const refId of deviceRows(deployment).map((row) => text(row, "refId"))) {
    if (!isServer(state.devices.get(refId) ?? {})) continue;
    if (inventory === "remove") state.devices.delete(refId);
    if (managed === "unmanaged") updateDevice(state, refId, { managedState: "UNMANAGED" });
  }
  return NO_CONTENT;
}

function choice(state: State, query: URLSearchParams, name: string, values: string[]): string {
  const value = query.get(name);
  if (value === null) return "";
  if (isPowerFlex(state.product) && values.includes(value)) return value;
  throw invalid("BAD_QUERY", `${name}=${value} is not known to this product.`);
}
