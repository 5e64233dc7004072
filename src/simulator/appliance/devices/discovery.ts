import { addressRange } from "../address-range.ts";
import { child, children, type Doc, flag, text } from "../document.ts";
import { columns, queriedList } from "../http/list-query.ts";
import { documentReply, listReply, NO_CONTENT, type Reply } from "../http/reply.ts";
import { bodyOf, type Call, type Route, route } from "../http/route.ts";
import { BEFORE_POWERFLEX_4, isPowerFlex } from "../products.ts";
import { found, invalid } from "../refusal.ts";
import { nextId, type State } from "../state.ts";
import { addDevice, isChassis } from "./inventory.ts";

const ROOT = "DiscoveryRequest";
const COLUMNS = columns("id status statusMessage");

/** What answers at an address, by the first kind of credential that the request gives. */
const FOUND_WITH: Record<string, Doc> = {
  deviceServerCredRef: {},
  deviceBMCServerCredRef: { model: "PowerEdge C6220" },
  deviceChassisCredRef: { deviceType: "ChassisM1000e", model: "PowerEdge M1000e" },
  deviceSwitchCredRef: { deviceType: "dellswitch", model: "Networking S4810" },
  deviceStorageCredRef: { deviceType: "equallogic", model: "EqualLogic PS6210" },
  deviceVCenterCredRef: { deviceType: "vcenter", model: "vCenter Server" },
  deviceSCVMMCredRef: { deviceType: "scvmm", model: "Virtual Machine Manager" },
};

export const discoveryRoutes: Route[] = [
  route("GET /DiscoveryRequest", ({ state, query }) =>
    queriedList(ROOT, visibleRequests(state), COLUMNS, query),
  ),
  route("POST /DiscoveryRequest", (call) => discover(call, addFound)),
  route("POST /DiscoveryRequest/chassislist", (call) => discover(call, findChassis), {
    products: BEFORE_POWERFLEX_4,
  }),
  route("GET /DiscoveryRequest/discoveryresult/*", ({ state, id }) => {
    const request = found(state.discoveries.get(id), `Discovery ${id}`);
    return listReply("DiscoveryResult", children(request, "devices"));
  }),
  route("GET /DiscoveryRequest/*", ({ state, id }) => {
    const request = visibleRequests(state).find((each) => each.id === id);
    return documentReply(ROOT, found(request, `Discovery ${id}`));
  }),
  route("DELETE /DiscoveryRequest/*", ({ state, id }) => {
    state.timeline.cancel(id);
    state.discoveries.delete(id);
    return NO_CONTENT;
  }),
];

/** PowerFlex forgets a request as soon as it has finished. */
function visibleRequests(state: State): Doc[] {
  const isVisible = ({ status }: Doc): boolean =>
    !isPowerFlex(state.product) || status === "INPROGRESS";
  return [...state.discoveries.values()].filter(isVisible);
}

type Probe = (state: State, spec: Doc) => Doc | undefined;

function discover(call: Call, probe: Probe): Reply {
  const { state } = call;
  const discoveryRequestList = child(bodyOf(call), "discoveryRequestList");
  const ranges = children(discoveryRequestList, "discoverIpRangeDeviceRequests");
  const specs = ranges.flatMap((range) => expectedDevices(state, range));
  if (specs.length === 0) throw invalid("BAD_RANGE", "The request holds no range of addresses.");
  const id = nextId(state);
  const devices: Doc[] = [];
  const request = {
    id,
    status: "INPROGRESS",
    totalCount: specs.length,
    discoveryRequestList,
    devices,
  };
  state.discoveries.set(id, request);
  for (const [index, spec] of specs.entries()) {
    const result = { parentJobId: id, ipAddress: text(spec, "ipAddress"), status: "PENDING" };
    devices.push(result);
    const due = state.now() + (0.9 * state.runMs * (index + 1)) / specs.length;
    state.timeline.schedule(id, due, () => Object.assign(result, outcome(probe(state, spec))));
  }
  state.timeline.schedule(id, state.now() + state.runMs, () => {
    request.status = devices.some(({ status }) => status === "SUCCESS") ? "SUCCESS" : "FAILED";
  });
  return documentReply(ROOT, request, 202);
}

function expectedDevices(state: State, range: Doc): Doc[] {
  const given = Object.keys(FOUND_WITH).filter((field) => text(range, field) !== "");
  const [kind] = given;
  if (kind === undefined || given.some((field) => !state.credentials.has(text(range, field)))) {
    throw invalid("BAD_CREDENTIAL", "A range needs the id of an existing credential.");
  }
  const field = isPowerFlex(state.product) ? "managedState" : "state";
  const unmanaged = flag(range, "unmanaged") ? { [field]: "UNMANAGED" } : {};
  const spec = { ...FOUND_WITH[kind], ...unmanaged, credId: text(range, kind) };
  const first = text(range, "deviceStartIp");
  const addresses = addressRange(first, text(range, "deviceEndIp") || first);
  return addresses.map((ipAddress) => ({ ...spec, ipAddress }));
}

/** Nothing new answers at an address that ends in 0 or 5, so that a range has failures too. */
function addFound(state: State, spec: Doc): Doc | undefined {
  const known = [...state.devices.values()].find(({ ipAddress }) => ipAddress === spec.ipAddress);
  if (known || /[05]$/.test(text(spec, "ipAddress"))) return known;
  return addDevice(state, { state: "DISCOVERED", ...spec });
}

/** The guide's results count a chassis's servers and I/O modules. It names no other effect. */
function findChassis(state: State, { ipAddress }: Doc): Doc | undefined {
  const devices = [...state.devices.values()];
  const chassis = devices.find((device) => device.ipAddress === ipAddress && isChassis(device));
  if (!chassis) return undefined;
  return {
    ...chassis,
    serverCount: devices.filter(({ chassisId }) => chassisId === chassis.refId).length,
    iomCount: children(state.chassis.get(text(chassis, "refId")) ?? {}, "ioms").length,
  };
}

function outcome(device: Doc | undefined): Doc {
  if (!device) return { status: "FAILED", statusMessage: "No device answered at this address." };
  const copied = ["refId", "serviceTag", "model", "deviceType", "facts", "config"];
  return {
    ...Object.fromEntries(copied.map((field) => [field, text(device, field)])),
    deviceRefId: text(device, "refId"),
    serverCount: device.serverCount ?? 0,
    iomCount: device.iomCount ?? 0,
    status: "SUCCESS",
    statusMessage: "The device was discovered.",
  };
}
