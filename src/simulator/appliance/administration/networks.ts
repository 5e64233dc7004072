import { addressRange } from "../address-range.ts";
import { child, children, type Doc, flag, text } from "../document.ts";
import { columns, wholeNumber } from "../http/list-query.ts";
import { NO_CONTENT, type Reply, textReply } from "../http/reply.ts";
import { type Call, type Route, route } from "../http/route.ts";
import { found, invalid } from "../refusal.ts";
import { collectionRoutes } from "./collection.ts";

export const networkRoutes: Route[] = [
  route("PUT /Network/ipAddress/assign", reserve),
  route("PUT /Network/ipAddress/release", release),
  ...collectionRoutes({
    path: "/Network",
    root: "Network",
    nameField: "name",
    columns: columns("id name description type vlanId"),
    table: (state) => state.networks,
    checkRecord,
    checkRemoval(state, id) {
      if (!state.reservations.some(({ networkId }) => networkId === id)) return;
      throw invalid("IN_USE", "Addresses of the network are reserved.");
    },
  }),
];

function checkRecord(network: Doc): void {
  const vlanId = Number(network.vlanId);
  if (!/^[A-Z_]+$/.test(text(network, "type"))) {
    throw invalid("BAD_TYPE", "type must be a network type, such as PUBLIC_LAN.");
  }
  if (!Number.isInteger(vlanId) || vlanId < 1 || vlanId > 4094) {
    throw invalid("BAD_VLAN", "vlanId must be from 1 to 4094.");
  }
  if (!flag(network, "static")) return;
  if (text(child(network, "staticNetworkConfiguration"), "subnet") === "") {
    throw invalid("NO_SUBNET", "A static network needs a subnet.");
  }
  addressesOf(network);
}

function addressesOf(network: Doc): string[] {
  return children(child(network, "staticNetworkConfiguration"), "ipRange").flatMap((range) =>
    addressRange(text(range, "startingIp"), text(range, "endingIp")),
  );
}

function reserve({ state, query, accept }: Call): Reply {
  const networkId = query.get("networkId") ?? "";
  const network = state.networks.get(networkId);
  const usageGUID = usageOf(query);
  const count = wholeNumber(query, "numberToReserve", 0);
  if (!network) throw invalid("BAD_QUERY", "networkId must be the id of a network.");
  const taken = state.reservations.filter((each) => each.networkId === networkId);
  const free = addressesOf(network).filter((one) => !taken.some(({ address }) => address === one));
  if (count < 1 || count > free.length) {
    throw invalid("TOO_FEW_ADDRESSES", `${count} addresses are wanted; ${free.length} are free.`);
  }
  const given = free.slice(0, count);
  for (const address of given) state.reservations.push({ networkId, address, usageGUID });
  // Dell's deployer asks for JSON and gets the addresses. The guide has no body.
  return accept === "json" ? textReply("application/json", JSON.stringify(given)) : NO_CONTENT;
}

function release({ state, query }: Call): Reply {
  const usage = usageOf(query);
  const reservation = state.reservations.find(({ usageGUID }) => usageGUID === usage);
  found(reservation, `A reservation for ${usage}`);
  state.reservations = state.reservations.filter(({ usageGUID }) => usageGUID !== usage);
  return NO_CONTENT;
}

function usageOf(query: URLSearchParams): string {
  const usageGUID = query.get("usageGUID");
  if (!usageGUID) throw invalid("BAD_QUERY", "usageGUID must be given.");
  return usageGUID;
}
