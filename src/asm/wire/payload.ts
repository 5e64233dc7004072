import { badReply } from "../error.ts";
import type { Fingerprint } from "../masking/fingerprints.ts";
import { AsmDocument } from "./document.ts";

/** A reply's body before it is decoded. */
export interface Payload {
  bytes: Uint8Array<ArrayBuffer>;
  contentType: string;
  /** The secrets that it may repeat. */
  secrets?: readonly Fingerprint[] | undefined;
}

export function textOf({ bytes, contentType }: Payload): string {
  const charset = /charset="?([\w-]+)/i.exec(contentType)?.[1] ?? "utf-8";
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    throw badReply("is in an unknown character set");
  }
}

/** Goes by the reply's own Content-Type, whatever was asked for. An empty body has no document. */
export function documentIn(payload: Payload): AsmDocument | undefined {
  const text = textOf(payload);
  if (!/\S/.test(text)) return undefined;
  const type = payload.contentType;
  if (/html/i.test(type)) throw badReply("is a web page. Check the appliance's URL and product");
  if (/json/i.test(type)) return new AsmDocument("json", text);
  if (/xml/i.test(type)) return new AsmDocument("xml", text);
  throw badReply("is neither XML nor JSON");
}
