import type { Doc } from "../document.ts";
import type { Fault } from "./faults.ts";
import type { ListReply } from "./reply.ts";

const GARBLED = { unexpected: ["structure"] };

/** The rows that are sent. Like a real appliance, it caps a large limit without saying so. */
export function pageOf(list: ListReply, maxPageSize: number, fault: Fault | undefined): Doc[] {
  const rows = spoiled(list.rows, fault);
  const page = rows.slice(list.offset, list.offset + Math.min(list.limit, maxPageSize));
  if (fault?.kind !== "repeat-rows") return page;
  const before = rows.slice(Math.max(0, list.offset - 1), list.offset);
  return [...before, ...page, ...page.slice(0, 1)];
}

function spoiled(rows: Doc[], fault: Fault | undefined): Doc[] {
  if (fault?.kind === "missing-rows") {
    const lost = chosen(rows, fault.rows);
    return rows.filter((row) => !lost.includes(row));
  }
  if (fault?.kind === "malformed-row") {
    const [victim] = chosen(rows, fault.row === undefined ? undefined : [fault.row]);
    return rows.map((row) => (row === victim ? { ...row, id: GARBLED, refId: GARBLED } : row));
  }
  return rows;
}

function chosen(rows: Doc[], names: string[] | undefined): Doc[] {
  if (names === undefined) return rows.slice(-1);
  return rows.filter((row) => names.some((name) => Object.values(row).includes(name)));
}
