import { type Doc, isDoc, items, type Json, text } from "../document.ts";
import { invalid } from "../refusal.ts";
import type { Format } from "./format.ts";
import { readXml } from "./read-xml.ts";
import { writeXml } from "./write-xml.ts";

/** No caller has a reason to edit these, so a difference means that its codec is lossy. */
const FIXED = /\.(serviceTag|templateVersion|version|toolTip|vendorData\..*)$/;

/** Refuses a document that came back with less than it was served with. */
export function requireWhole(served: Doc, sent: Doc, format: Format): void {
  const expected = format === "xml" ? readXml(writeXml("document", served)).value : served;
  const loss = firstLoss(expected, sent, "");
  if (loss === undefined) return;
  const message = `The document is not whole: ${loss.slice(1)} is missing or was altered.`;
  throw invalid("DOCUMENT_NOT_WHOLE", message);
}

function firstLoss(served: Json, sent: Json | undefined, path: string): string | undefined {
  if (served === null) return undefined;
  if (sent === undefined) return path;
  if (Array.isArray(served)) {
    return Array.isArray(sent) ? firstLostItem(served, sent, path) : path;
  }
  if (isDoc(served)) return isDoc(sent) ? firstLostField(served, sent, path) : path;
  const becameNumber = typeof served === "string" && typeof sent === "number";
  return becameNumber || (FIXED.test(path) && served !== sent) ? path : undefined;
}

function firstLostField(served: Doc, sent: Doc, path: string): string | undefined {
  for (const [field, value] of Object.entries(served)) {
    // The log may have grown since the caller read it.
    if (field === "jobDetails" && items(sent[field]).length > 0) continue;
    const loss = firstLoss(value, sent[field], `${path}.${field}`);
    if (loss !== undefined) return loss;
  }
  return undefined;
}

function firstLostItem(served: Json[], sent: Json[], path: string): string | undefined {
  for (const [index, item] of served.entries()) {
    const id = idOf(item);
    const isInPlace = id === idOf(sent[index]);
    const match = isInPlace ? sent[index] : sent.find((other) => idOf(other) === id);
    const loss = firstLoss(item, match, `${path}[${id || index}]`);
    if (loss !== undefined) return loss;
  }
  return undefined;
}

function idOf(item: Json | undefined): string {
  return isDoc(item) ? text(item, "id") : "";
}
