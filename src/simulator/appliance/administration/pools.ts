import { isServer } from "../devices/inventory.ts";
import { child, children, type Doc, text, without } from "../document.ts";
import { columns, queriedList, wholeNumber } from "../http/list-query.ts";
import { documentReply, EMPTY_OK, NO_CONTENT, type Reply } from "../http/reply.ts";
import { type Call, onlyOn, type Route, route } from "../http/route.ts";
import { BEFORE_POWERFLEX_4, POWERFLEX } from "../products.ts";
import { found, invalid } from "../refusal.ts";
import type { State } from "../state.ts";
import { collectionRoutes } from "./collection.ts";

const GLOBAL_ID = "-1";
const MOST_IDENTITIES = 1024;

const POOL_COLUMNS = columns("name description createdBy createdDate updatedBy updatedDate");

export const poolRoutes: Route[] = [
  route("GET /ServerPool", listServerPools, { products: ["asm"] }),
  route("GET /ServerPool/*", showServerPool, { products: ["powerflex-3"] }),
  route("GET /nodepool", listNodePools, { products: ["powerflex-4"] }),
  route("GET /nodepool/*", showNodePool, { products: ["powerflex-4"] }),
  ...onlyOn(BEFORE_POWERFLEX_4, [
    route("PUT /ServerPool/*/generateVirtualIdentity", generateIdentities),
    ...collectionRoutes({
      path: "/ServerPool",
      root: "Pool",
      nameField: "name",
      columns: POOL_COLUMNS,
      table: (state) => state.pools,
      checkRemoval,
    }),
  ]),
  ...onlyOn(
    POWERFLEX,
    collectionRoutes({
      path: "/DeviceGroup",
      root: "DeviceGroup",
      nameField: "groupName",
      sequenceField: "groupSeqId",
      columns: columns("groupName", { name: "groupName", description: "groupDescription" }),
      table: (state) => state.deviceGroups,
      checkRemoval,
      // No client is known to read these, so a caller may not count on it.
    }).filter(({ method }) => method !== "GET"),
  ),
];

/** A page without pools is a 404. */
function listServerPools({ state, query }: Call): Reply {
  const list = queriedList("Pool", state.pools.values(), POOL_COLUMNS, query);
  found(list.rows[list.offset], "A pool");
  return list;
}

function showServerPool({ state, id }: Call): Reply {
  const pool = state.pools.get(id);
  return pool ? documentReply("Pool", pool) : EMPTY_OK;
}

/** It states no total, takes no offset or limit, and shows no members. */
function listNodePools({ state }: Call): Reply {
  const deviceGroup = [...state.deviceGroups.values()].map((group) =>
    without(group, (field) => field === "managedDeviceList"),
  );
  return documentReply("DeviceGroupList", { deviceGroup });
}

function showNodePool({ state, id }: Call): Reply {
  const group = state.deviceGroups.get(id);
  if (!group) return EMPTY_OK;
  const isMember = (device: Doc): boolean =>
    children(child(device, "deviceGroupList"), "deviceGroup").some(
      (each) => text(each, "groupSeqId") === id,
    );
  const managedDevices = [...state.devices.values()].filter(isServer).filter(isMember);
  return documentReply("DeviceGroup", { ...group, managedDeviceList: { managedDevices } });
}

function checkRemoval(_state: State, id: string): void {
  if (id === GLOBAL_ID) throw invalid("IN_USE", "The Global pool cannot be deleted.");
}

function generateIdentities({ state, id, query }: Call): Reply {
  const pool = found(state.pools.get(id), `Pool ${id}`);
  const type = query.get("type")?.toUpperCase() ?? "";
  const count = wholeNumber(query, "count", 0);
  if (!/^(MAC|IQN|WWPN|WWNN)$/.test(type) || count < 1 || count > MOST_IDENTITIES) {
    const message = `type must be MAC, IQN, WWPN or WWNN, and count 1 to ${MOST_IDENTITIES}.`;
    throw invalid("BAD_QUERY", message);
  }
  const identities = children(pool, "virtualIdentityList");
  const available = Number(identities.find((each) => each.type === type)?.available ?? 0) + count;
  pool.virtualIdentityList = [
    ...identities.filter((each) => each.type !== type),
    { type, available },
  ];
  return NO_CONTENT;
}
