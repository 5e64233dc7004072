import { deploymentsUsing } from "../deployments/record.ts";
import { children, type Doc, isDoc, text } from "../document.ts";
import { columns, filtered, queriedList } from "../http/list-query.ts";
import { documentReply, listReply, NO_CONTENT, type Reply, textReply } from "../http/reply.ts";
import { bodyOf, type Call, type Route, route } from "../http/route.ts";
import { conflict, found, invalid } from "../refusal.ts";
import type { State } from "../state.ts";
import { requireWhole } from "../wire/require-whole.ts";
import { addDevice, deviceByRefId, updateDevice } from "./inventory.ts";

const COLUMNS = columns(
  "displayName serviceTag refId health refType deviceType ipAddress state model statusMessage " +
    "createdDate createdBy updatedDate updatedBy healthMessage inventoryDate discoveredDate " +
    "complianceCheckDate infraTemplateDate infraTemplateId serverTemplateDate serverTemplateId",
  { compliant: "compliance" },
);
const EDITABLE = ["displayName", "state", "managedState", "credId"];

export const deviceRoutes: Route[] = [
  route("GET /ManagedDevice", ({ state, query }) =>
    queriedList("ManagedDevice", state.devices.values(), COLUMNS, query),
  ),
  route("GET /ManagedDevice/count", ({ state, query, accept }) => {
    const count = filtered(state.devices.values(), COLUMNS, query).length;
    return textReply(accept === "json" ? "application/json" : "text/plain", String(count));
  }),
  route("POST /ManagedDevice", create),
  route("GET /ManagedDevice/puppet/*", (call) => documentReply("ManagedDevice", byCertName(call))),
  route("PUT /ManagedDevice/puppet/*", (call) => update(call, byCertName(call))),
  route("GET /ManagedDevice/*", (call) => documentReply("ManagedDevice", byRefId(call))),
  route("PUT /ManagedDevice/*", (call) => update(call, byRefId(call))),
  route("DELETE /ManagedDevice/*", remove),
];

export function requireUnused(state: State, refId: string): void {
  const [user] = deploymentsUsing(state, refId);
  if (user) throw invalid("IN_USE", `The device is used by ${text(user, "deploymentName")}.`);
}

function byRefId({ state, id }: Call): Doc {
  return deviceByRefId(state, id);
}

function byCertName({ state, id }: Call): Doc {
  const device = [...state.devices.values()].find(({ puppetCertName }) => puppetCertName === id);
  return found(device, `Device ${id}`);
}

function create(call: Call): Reply {
  const { state, body } = call;
  const specs = Array.isArray(body) ? body.filter(isDoc) : children(bodyOf(call), "ManagedDevice");
  if (specs.length === 0) throw invalid("BAD_BODY", "The body must be a list of devices.");
  const known = [...state.devices.values()];
  for (const { refId, serviceTag } of specs) {
    if (known.some((device) => device.refId === refId || device.serviceTag === serviceTag)) {
      throw conflict("NAME_TAKEN", "The device is already in the inventory.");
    }
  }
  const created = specs.map((spec) => addDevice(state, spec));
  return { ...listReply("ManagedDevice", created), status: 201 };
}

function update(call: Call, device: Doc): Reply {
  const sent = bodyOf(call, "ManagedDevice");
  const refId = text(device, "refId");
  requireWhole(device, sent, call.format);
  const edited = EDITABLE.filter((field) => text(sent, field) !== text(device, field));
  const isUnmanaging = edited.some((field) => text(sent, field).toUpperCase() === "UNMANAGED");
  if (isUnmanaging) requireUnused(call.state, refId);
  const changes = edited.filter((field) => field in device).map((f) => [f, text(sent, f)]);
  updateDevice(call.state, refId, Object.fromEntries(changes));
  return { kind: "empty", status: 201 };
}

function remove(call: Call): Reply {
  byRefId(call);
  if (call.query.get("forceDelete") !== "true") requireUnused(call.state, call.id);
  call.state.devices.delete(call.id);
  return NO_CONTENT;
}
