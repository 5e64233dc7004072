import { unsent } from "../error.ts";
import type { AsmDocument } from "../wire/document.ts";
import type { Format } from "../wire/part.ts";
import type { HttpRequest, Method } from "./exchange.ts";

/** The segments below `/Api/V1`, not yet encoded. */
export type Path = string[];
export type Query = Record<string, string | number | boolean | undefined>;

export interface Call {
  method: Method;
  path: Path;
  /** Its path is below `/rest/v1` instead. */
  onGateway?: boolean | undefined;
  query?: Query | undefined;
  body?: AsmDocument | undefined;
  accept: Format;
  /** A call that changes something is never retried. */
  changes: boolean;
  maxBytes?: number | undefined;
  gather?: HttpRequest["gather"];
  deadline?: AbortSignal | undefined;
}

function segment(text: string): string {
  // These would turn a call on one record into a call on its whole collection.
  if (/^\.{0,2}$/.test(text)) throw unsent("rejected", `"${text}" is not an id.`);
  return encodeURIComponent(Buffer.from(text).toString());
}

export function pathOf({ path, onGateway }: Call): string {
  return `${onGateway ? "/rest/v1" : "/Api/V1"}/${path.map(segment).join("/")}`;
}

export function queryOf(query: Query = {}): string {
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) search.append(name, String(value));
  }
  return search.size > 0 ? `?${search}` : "";
}

export function mediaHeaders(accept: Format, body: Format | undefined): Record<string, string> {
  return {
    accept: `application/${accept}`,
    ...(body && { "content-type": `application/${body}` }),
  };
}
