import { deploymentById, deploymentsUsing, deviceRows } from "../deployments/record.ts";
import { requireIdle } from "../deployments/update.ts";
import { children, type Doc, isDoc, items, recordDate, text } from "../document.ts";
import { columns, queriedList } from "../http/list-query.ts";
import { documentReply, listReply, NO_CONTENT, type Reply } from "../http/reply.ts";
import { bodyOf, type Call, type Route, route } from "../http/route.ts";
import { isPowerFlex, POWERFLEX } from "../products.ts";
import { conflict, invalid } from "../refusal.ts";
import type { State } from "../state.ts";
import { deviceByRefId, firmwareInventory, updateDevice } from "./inventory.ts";

export const firmwareRoutes: Route[] = [
  route("PUT /ManagedDevice/firmware", update),
  route("GET /FirmwareRepository", ({ state, query }) =>
    queriedList("FirmwareRepository", state.firmwareRepositories.values(), columns("name"), query),
  ),
  route(
    "POST /FirmwareRepository/compliance",
    (call) => {
      const refId = text(bodyOf(call, "ManagedDevice"), "refId");
      return documentReply("ManagedDevice", deviceByRefId(call.state, refId));
    },
    { products: ["asm"], changesNothing: true },
  ),
  // From the source of ASM's later releases. Its 8.1 guide has no such call.
  route("GET /ManagedDevice/*/firmware/compliancereport", ({ state, id }) =>
    documentReply("FirmwareComplianceReport", complianceReport(deviceByRefId(state, id))),
  ),
  route(
    "GET /Deployment/*/firmware/compliancereport",
    ({ state, id }) => {
      const reports = devicesOf(state, deploymentById(state, id)).map(complianceReport);
      return listReply("FirmwareComplianceReport", reports);
    },
    { products: POWERFLEX },
  ),
];

function update(call: Call): Reply {
  const { state } = call;
  const body = bodyOf(call);
  const ids = items(body.idList).map(String);
  const start = startOf(state, body);
  if (ids.length === 0 || !/^(DEVICE|SERVICE)$/.test(text(body, "updateType"))) {
    throw invalid("BAD_BODY", "idList must be given, and updateType must be DEVICE or SERVICE.");
  }
  const isByDevice = body.updateType === "DEVICE";
  const deployments = isByDevice ? [] : ids.map((id) => deploymentById(state, id));
  const devices = isByDevice
    ? ids.map((id) => deviceByRefId(state, id))
    : deployments.flatMap((deployment) => devicesOf(state, deployment));
  for (const deployment of deployments) requireIdle(state, deployment);
  const refIds = [...new Set(devices.map((device) => text(device, "refId")))];
  const isBusy = devices.some((device) => device.state === "DEPLOYING");
  if (isBusy || refIds.some((refId) => state.timeline.isBusy(refId))) {
    throw conflict("RUN_IN_PROGRESS", "A device is being deployed or updated.");
  }
  for (const refId of refIds) flash(state, refId, start);
  for (const deployment of deployments) holdWhileFlashing(state, deployment, start);
  return NO_CONTENT;
}

function startOf(state: State, body: Doc): number {
  if (body.scheduleType === "updatenow") return state.now();
  const start = Date.parse(text(body, "scheduleDate"));
  if (body.scheduleType === "schedule" && start >= state.now()) return start;
  throw invalid("BAD_DATE", "scheduleType must be updatenow, or schedule with a date to come.");
}

function flash(state: State, refId: string, start: number): void {
  const failure = state.nextFirmwareFailure;
  state.nextFirmwareFailure = undefined;
  const failedState = isPowerFlex(state.product) ? "UPDATE_FAILED" : "CONFIGURATION_ERROR";
  state.timeline.schedule(refId, start, () => {
    const before = state.devices.get(refId)?.state ?? null;
    const idle = deploymentsUsing(state, refId).length > 0 ? "DEPLOYED" : "READY";
    updateDevice(state, refId, { state: "UPDATING", statusMessage: null });
    state.timeline.schedule(refId, start + state.runMs, (end) => {
      const updated = {
        state: before === failedState ? idle : before,
        compliance: "COMPLIANT",
        firmwareDeviceInventories: firmwareInventory(true),
        firmwareUpdateTime: recordDate(end),
      };
      const failed = { state: failedState, statusMessage: failure ?? null };
      updateDevice(state, refId, failure === undefined ? updated : failed);
    });
  });
}

function holdWhileFlashing(state: State, deployment: Doc, start: number): void {
  const id = text(deployment, "id");
  const status = text(deployment, "status");
  state.timeline.schedule(id, start, () => {
    if (isPowerFlex(state.product)) deployment.status = "firmware_updating";
  });
  state.timeline.schedule(id, start + state.runMs, () => {
    const compliant = devicesOf(state, deployment).every(isCompliant);
    Object.assign(deployment, { status, compliant });
  });
}

function complianceReport(device: Doc): Doc {
  const targets = firmwareInventory(true);
  const components = children(device, "firmwareDeviceInventories").map((firmware) => {
    const current = text(firmware, "version");
    const target = targets.find(({ name }) => name === firmware.name)?.version ?? current;
    return {
      name: text(firmware, "name"),
      currentVersion: { firmwareVersion: current },
      targetVersion: { firmwareVersion: target },
      compliant: current === target,
    };
  });
  return {
    id: text(device, "refId"),
    serviceTag: text(device, "serviceTag"),
    ipAddress: text(device, "ipAddress"),
    deviceType: text(device, "deviceType"),
    compliant: isCompliant(device),
    firmwareComplianceReportComponents: components,
  };
}

function isCompliant(device: Doc): boolean {
  return device.compliance === "COMPLIANT";
}

function devicesOf(state: State, deployment: Doc): Doc[] {
  return deviceRows(deployment)
    .map((row) => state.devices.get(text(row, "refId")))
    .filter(isDoc);
}
