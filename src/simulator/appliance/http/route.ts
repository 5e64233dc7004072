import type { IncomingHttpHeaders } from "node:http";
import { type Doc, isDoc, type Json } from "../document.ts";
import type { Product } from "../products.ts";
import { found, invalid, Refusal } from "../refusal.ts";
import type { State } from "../state.ts";
import type { Format } from "../wire/format.ts";
import type { Reply } from "./reply.ts";

export const API_PREFIX = "/Api/V1";

export interface Request {
  method: string;
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  /** The format of the body or, without one, of the reply. */
  format: Format;
  accept: Format;
  rawBody: string;
  /** Undefined when there is no body, or it does not parse. */
  body: Json | undefined;
  xmlRoot: string | undefined;
}

export interface Call extends Request {
  state: State;
  /** What the `*`s of the route's path stood for. */
  id: string;
  secondId: string;
}

export interface Route {
  method: string;
  path: string;
  handle: (call: Call) => Reply;
  products?: readonly Product[];
  /** Marks a POST that only asks a question. */
  changesNothing?: boolean;
}

type RouteTraits = Pick<Route, "products" | "changesNothing">;

/** `route("GET /Deployment/*", handle)`. The first route that matches wins. */
export function route(line: string, handle: Route["handle"], traits: RouteTraits = {}): Route {
  const [method = "", path = ""] = line.split(" ");
  return { method, path: API_PREFIX + path, handle, ...traits };
}

export function onlyOn(products: readonly Product[], routes: Route[]): Route[] {
  return routes.map((each) => ({ ...each, products }));
}

export function findRoute(routes: Route[], state: State, request: Request): [Route, Call] {
  const segments = request.path.replace(/\/$/, "").split("/");
  const atPath = routes.filter(({ path, products }) => {
    const pattern = path.split("/");
    if (products?.includes(state.product) === false) return false;
    if (pattern.length !== segments.length) return false;
    return pattern.every((part, index) => part === "*" || part === segments[index]);
  });
  found(atPath[0], request.path);
  const match = atPath.find(({ method }) => method === request.method);
  if (!match) throw new Refusal(405, "METHOD_NOT_ALLOWED", `${request.method} is not allowed.`);
  const pattern = match.path.split("/");
  const [id = "", secondId = ""] = segments.filter((_, at) => pattern[at] === "*").map(decode);
  return [match, { ...request, state, id, secondId }];
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw invalid("BAD_PATH", "The path is not correctly encoded.");
  }
}

/** The body as a document. Give `root` only where the name of the XML root is known. */
export function bodyOf({ body, xmlRoot }: Request, root?: string): Doc {
  if (!isDoc(body)) {
    throw invalid("BAD_BODY", "The body must be a well-formed document of its Content-Type.");
  }
  if (root !== undefined && xmlRoot !== undefined && xmlRoot !== root) {
    throw invalid("BAD_ROOT", `The root element must be ${root}, not ${xmlRoot}.`);
  }
  return body;
}
