import { type Doc, isDoc, type Json } from "../document.ts";
import { NUMBER_FIELDS } from "../wire/field-types.ts";
import { formatNamedBy } from "../wire/format.ts";
import { API_PREFIX, type Request } from "./route.ts";

const PYTHON_BOOLEAN = /^(True|False)$/;
const FREE_TEXT = /name|description|category/i;

function retyped(field: string, value: Json): Json {
  if (typeof value !== "string" || FREE_TEXT.test(field)) return value;
  if (PYTHON_BOOLEAN.test(value)) return value === "True";
  return NUMBER_FIELDS.has(field) && /^-?\d+$/.test(value) ? Number(value) : value;
}

/** The SDK turns the booleans and numbers of the top level into text, and no others. */
function plainBody(body: Doc): Doc {
  const fields = Object.entries(body).map(([field, value]) => [field, retyped(field, value)]);
  // Ansible adds `scaleup` beside the `scaleUp` that it was served.
  const { scaleup, ...rest }: Doc = Object.fromEntries(fields);
  return scaleup === undefined ? rest : { ...rest, scaleUp: scaleup };
}

/** A request to PowerFlex 4, with the habits of Dell's own clients put into the guide's spelling. */
export function inPlainSpelling(request: Request): Request {
  const { path, query, headers, body, xmlRoot } = request;
  const pairs = [...query].map(([name, value]): [string, string] => [
    name,
    value.replace(PYTHON_BOOLEAN, (word) => word.toLowerCase()),
  ]);
  return {
    ...request,
    path: path.replace(/^\/api\/[Vv]1(?=\/)/, API_PREFIX),
    query: new URLSearchParams(pairs),
    accept: formatNamedBy(headers.accept) ?? "json",
    body: isDoc(body) && xmlRoot === undefined ? plainBody(body) : body,
  };
}
