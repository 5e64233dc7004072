import { children } from "../document.ts";
import { columns, wholeNumber } from "../http/list-query.ts";
import { NO_CONTENT, type Reply } from "../http/reply.ts";
import { type Call, onlyOn, type Route, route } from "../http/route.ts";
import { BEFORE_POWERFLEX_4, POWERFLEX } from "../products.ts";
import { found, invalid } from "../refusal.ts";
import type { State } from "../state.ts";
import { collectionRoutes } from "./collection.ts";

const GLOBAL_ID = "-1";
const MOST_IDENTITIES = 1024;

export const poolRoutes: Route[] = [
  ...onlyOn(BEFORE_POWERFLEX_4, [
    route("PUT /ServerPool/*/generateVirtualIdentity", generateIdentities),
    ...collectionRoutes({
      path: "/ServerPool",
      root: "Pool",
      nameField: "name",
      columns: columns("name description createdBy createdDate updatedBy updatedDate"),
      table: (state) => state.pools,
      isMissingWhenEmpty: true,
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
    }),
  ),
];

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
