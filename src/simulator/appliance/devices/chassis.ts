import { children, type Doc, text } from "../document.ts";
import { columns, queriedList } from "../http/list-query.ts";
import { documentReply, listReply, NO_CONTENT, type Reply } from "../http/reply.ts";
import { bodyOf, type Call, onlyOn, type Route, route } from "../http/route.ts";
import { BEFORE_POWERFLEX_4 } from "../products.ts";
import { found, invalid } from "../refusal.ts";
import type { State } from "../state.ts";
import { requireWhole } from "../wire/require-whole.ts";
import { isChassis, updateDevice } from "./inventory.ts";
import { requireUnused } from "./routes.ts";

const ROOT = "Chassis";
const COLUMNS = columns("health managementIP serviceTag credentialRefId");

export const chassisRoutes: Route[] = onlyOn(BEFORE_POWERFLEX_4, [
  route("GET /Chassis", ({ state, query }) => queriedList(ROOT, allChassis(state), COLUMNS, query)),
  route("GET /Chassis/*", (call) => documentReply(ROOT, byRefId(call))),
  route("PUT /Chassis/*", update),
  route("DELETE /Chassis/*", remove),
  route("GET /Chassis/*/sensorlog", (call) => {
    byRefId(call);
    return listReply("logEntry", call.state.sensorLogs.get(call.id) ?? [], "logEntries");
  }),
  route("DELETE /Chassis/*/sensorlog", (call) => {
    byRefId(call);
    call.state.sensorLogs.delete(call.id);
    return NO_CONTENT;
  }),
  route("GET /Chassis/iom/ip/*", ({ state, id }) => {
    const modules = allChassis(state).flatMap((chassis) => children(chassis, "ioms"));
    const module = modules.find(({ managementIP }) => managementIP === id);
    return documentReply("IOM", found(module, `An I/O module at ${id}`));
  }),
  route("GET /Chassis/*/*", (call) => documentReply(ROOT, holderOf(call))),
  route("DELETE /Chassis/*/*", removePart),
]);

/** A chassis is a device of the inventory, seen with its slots, modules and power supplies. */
function allChassis(state: State): Doc[] {
  const devices = [...state.devices.values()];
  return devices.filter(isChassis).map((device) => ({
    ...partOf(device),
    refId: text(device, "refId"),
    name: text(device, "displayName"),
    displayName: text(device, "displayName"),
    credentialRefId: device.credId ?? null,
    servers: devices.filter(({ chassisId }) => chassisId === device.refId).map(slotOf),
    ...state.chassis.get(text(device, "refId")),
  }));
}

function partOf(device: Doc): Doc {
  return {
    serviceTag: text(device, "serviceTag"),
    model: text(device, "model"),
    health: text(device, "health"),
    managementIP: text(device, "ipAddress"),
  };
}

function slotOf(blade: Doc, index: number): Doc {
  const slot = String(index + 1);
  const place = { slot, slotName: `SLOT-${slot.padStart(2, "0")}`, slotType: "HALF" };
  return { id: text(blade, "refId"), ...place, ...partOf(blade), supported: true };
}

function byRefId({ state, id }: Call): Doc {
  const chassis = allChassis(state).find(({ refId }) => refId === id);
  return found(chassis, `Chassis ${id}`);
}

function holderOf({ state, id: serviceTag, secondId: type }: Call): Doc {
  if (!/server|io[am]/i.test(type)) throw invalid("BAD_TYPE", "The type must be server or iom.");
  const holds = (chassis: Doc): boolean =>
    children(chassis, /server/i.test(type) ? "servers" : "ioms").some(
      (part) => part.serviceTag === serviceTag,
    );
  return found(allChassis(state).find(holds), `A chassis that holds ${serviceTag}`);
}

function update(call: Call): Reply {
  const { state, id } = call;
  const sent = bodyOf(call);
  requireWhole(byRefId(call), sent, call.format);
  const credId = sent.credentialRefId ?? null;
  updateDevice(state, id, { displayName: text(sent, "displayName"), credId });
  const settings = { name: text(sent, "name"), powerCapPercent: sent.powerCapPercent ?? null };
  state.chassis.set(id, { ...state.chassis.get(id), ...settings });
  return NO_CONTENT;
}

/** The blades leave the inventory with their chassis. */
function remove(call: Call): Reply {
  const blades = children(byRefId(call), "servers").map((blade) => text(blade, "id"));
  for (const refId of blades) requireUnused(call.state, refId);
  for (const refId of [call.id, ...blades]) call.state.devices.delete(refId);
  return NO_CONTENT;
}

function removePart(call: Call): Reply {
  const { state, id } = call;
  const chassis = holderOf(call);
  const blade = children(chassis, "servers").find(({ serviceTag }) => serviceTag === id);
  if (blade) {
    requireUnused(state, text(blade, "id"));
    state.devices.delete(text(blade, "id"));
  } else {
    const ioms = children(chassis, "ioms").filter(({ serviceTag }) => serviceTag !== id);
    Object.assign(state.chassis.get(text(chassis, "refId")) ?? {}, { ioms });
  }
  return NO_CONTENT;
}
