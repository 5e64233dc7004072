import { badReply } from "../error.ts";
import { LIMITS, tooMany } from "../limits.ts";
import { cleaned } from "../masking/cleaned.ts";
import { textIn } from "../models/fields.ts";
import { isObject } from "../wire/json-text.ts";
import { documentIn, type Payload } from "../wire/payload.ts";
import { BROKEN_ROW, parseXml } from "../wire/read-xml.ts";
import { isNil, type XmlElement, xmlData } from "../wire/xml-tree.ts";

const JSON_ENVELOPES = ["credentialList", "deviceGroup", "timeZones", "timeZone"];
const NOT_RECORDS = new Set(["totalRecords", "totalCount", "paging", "link"]);
/** The names of most lists are inferred, so any other root is taken for a list. */
const ERROR_ROOT = /^(AsmDetailedMessageList|errors?|html)$/i;

type Cut<T> = (record: unknown, isBroken: boolean) => T;

/** Finds the records in a list's reply, and gives what `cut` makes of each. They may lack `unread`. */
export function mapRecords<T>(payload: Payload, cut: Cut<T>, unread?: string): T[] {
  const document = documentIn(payload);
  if (!document) return [];
  const read = (record: unknown, isBroken = false): T =>
    cut(cleaned(record, payload.secrets), isBroken);
  if (document.format === "xml") return mapXmlRecords(document.reveal(), read, unread);
  const records = jsonRecords(document.data());
  if (records.length > LIMITS.listRows) throw tooMany();
  return records.map((record) => read(record));
}

function jsonRecords(data: unknown): unknown[] {
  if (Array.isArray(data)) return data;
  if (typeof data === "string" && data.trim() === "") return [];
  if (!isObject(data)) throw badReply("is not a list");
  // A lone deployment has a field of this name too, but holds no array there.
  if (Array.isArray(data.serviceTemplate)) return data.serviceTemplate;
  const fields = JSON_ENVELOPES.filter((name) => name in data);
  const isEnvelope = fields.length > 0 || textIn(data.totalRecords) === "0";
  if (!isEnvelope) throw badReply("is not a list");
  return fields.flatMap((name) => data[name] ?? []);
}

/** One record at a time, because the tree of a whole fleet is many times the size of its text. */
function mapXmlRecords<T>(text: string, cut: Cut<T>, unread?: string): T[] {
  const results: T[] = [];
  const take = (element: XmlElement): void => {
    if (NOT_RECORDS.has(element.name) || isNil(element)) return;
    if (results.length === LIMITS.listRows) throw tooMany();
    results.push(cut(xmlData(element), element.name === BROKEN_ROW));
  };
  const root = parseXml(text, take, unread);
  const isBare = results.length === 0 && (isNil(root) || root.children.join("").trim() !== "");
  if (isBare || ERROR_ROOT.test(root.name)) throw badReply("is not a list");
  return results;
}
