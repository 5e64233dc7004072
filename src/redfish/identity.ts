import { RedfishError } from "./error.ts";
import type { Resource } from "./resource.ts";

export interface Server {
  address: string;
  serviceTag: string;
  /** A blade's iDRAC may give its enclosure's tag before the login. */
  enclosureTag?: string | undefined;
}

const ROOT_TAG = "Oem/Dell/ServiceTag";

/** Before the login: whether it gives the server's tag. It throws if it gives another's. */
export function identifies(server: Server, root: Resource, certificateSubject: string): boolean {
  const named = root.word(ROOT_TAG);
  const expected = [server.serviceTag, server.enclosureTag];
  if (named && !sharesTag([named], expected)) throw anotherServer(server, root);
  // A factory certificate is for idrac-TAG.
  const certified = /\bCN=idrac-(\w+)/i.exec(certificateSubject)?.[1];
  return sharesTag([named, certified], expected);
}

/** After it, when a blade can be told from its neighbours. */
export function requireSameServer(server: Server, system: Resource, root: Resource): void {
  const tags = [system.word("SKU"), system.word("Oem/Dell/DellSystem/NodeID")];
  const known = tags.some(Boolean) ? tags : [root.word(ROOT_TAG)];
  if (!sharesTag(known, [server.serviceTag])) throw anotherServer(server, system);
}

function sharesTag(given: (string | undefined)[], expected: (string | undefined)[]): boolean {
  const wanted = expected.map((tag) => tag?.trim().toUpperCase());
  return given.some((tag) => tag && wanted.includes(tag.toUpperCase()));
}

function anotherServer({ address, serviceTag }: Server, from: Resource): RedfishError {
  const tag = from.text(ROOT_TAG, "SKU")?.slice(0, 40) ?? "none";
  const problem = `the iDRAC at ${address} gives the service tag ${tag}, not ${serviceTag}`;
  return new RedfishError("identity", problem);
}
