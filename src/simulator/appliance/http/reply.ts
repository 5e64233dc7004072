import type { Doc } from "../document.ts";
import type { Refusal } from "../refusal.ts";

export interface ListReply {
  kind: "list";
  status: number;
  root: string;
  item: string;
  /** Every row that matched. `offset` and `limit` cut the page when it is sent. */
  rows: Doc[];
  offset: number;
  limit: number;
  /** Whether the page goes in `{ totalRecords, <item>: [...] }` instead of a bare list. */
  isWrapped?: boolean;
}

export type Reply =
  | ListReply
  | { kind: "document"; status: number; root: string; doc: Doc }
  | { kind: "text"; status: number; contentType: string; content: string }
  | { kind: "empty"; status: number };

export const NO_CONTENT: Reply = { kind: "empty", status: 204 };

/** How PowerFlex says that it has no template or pool with an id. */
export const EMPTY_OK: Reply = { kind: "empty", status: 200 };

export function documentReply(root: string, doc: Doc, status = 200): Reply {
  return { kind: "document", status, root, doc };
}

export function listReply(item: string, rows: Doc[], root = `${item}s`): ListReply {
  return { kind: "list", status: 200, root, item, rows, offset: 0, limit: rows.length };
}

export function textReply(contentType: string, content: string, status = 200): Reply {
  return { kind: "text", status, contentType, content };
}

export function refusalReply({ status, code, message }: Refusal): Reply {
  const entry = {
    severity: "ERROR",
    category: "USER_FACING",
    messageCode: code,
    displayMessage: message,
    responseAction: "Correct the request and try again.",
    detailedMessage: null,
    correlationId: null,
  };
  return documentReply("AsmDetailedMessageList", { messages: [entry] }, status);
}
