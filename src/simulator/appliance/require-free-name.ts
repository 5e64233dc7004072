import { type Doc, text } from "./document.ts";
import { conflict, invalid } from "./refusal.ts";

/** Refuses a record whose `field` is empty, or is that of another record in the table. */
export function requireFreeName(
  table: Map<string, Doc>,
  field: string,
  record: Doc,
  ownId?: string,
): void {
  const name = text(record, field);
  if (name.trim() === "") throw invalid("NO_NAME", `${field} must be given.`);
  if ([...table].some(([id, other]) => id !== ownId && other[field] === name)) {
    throw conflict("NAME_TAKEN", `The name ${name} is already taken.`);
  }
}
