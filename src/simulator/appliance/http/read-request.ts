import type { IncomingMessage } from "node:http";
import { text as readText } from "node:stream/consumers";
import { type Format, formatNamedBy } from "../wire/format.ts";
import { readXml } from "../wire/read-xml.ts";
import type { Request } from "./route.ts";

export async function readRequest(incoming: IncomingMessage): Promise<Request> {
  const { headers, method = "GET", url = "/" } = incoming;
  const [path = "", ...query] = url.split("?");
  const rawBody = await readText(incoming);
  const accept = formatNamedBy(headers.accept) ?? "xml";
  const bodyFormat = rawBody === "" ? undefined : formatNamedBy(headers["content-type"]);
  return {
    method,
    path,
    query: new URLSearchParams(query.join("?")),
    headers,
    accept,
    format: bodyFormat ?? accept,
    rawBody,
    ...parseBody(rawBody, bodyFormat),
  };
}

type ParsedBody = Pick<Request, "body" | "xmlRoot">;

const NO_BODY: ParsedBody = { body: undefined, xmlRoot: undefined };

export function parseBody(source: string, format: Format | undefined): ParsedBody {
  if (format === undefined) return NO_BODY;
  try {
    if (format === "json") return { body: JSON.parse(source), xmlRoot: undefined };
    const { root, value } = readXml(source);
    return { body: value === "" ? {} : value, xmlRoot: root };
  } catch {
    return NO_BODY;
  }
}
