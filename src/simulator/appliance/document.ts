export type Json = string | number | boolean | null | Json[] | Doc;

/** A record as it is on the wire. No model narrows it, so unknown fields survive. */
export interface Doc {
  [field: string]: Json;
}

export function isDoc(value: unknown): value is Doc {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function text(doc: Doc, field: string): string {
  const value = doc[field];
  return value === undefined || typeof value === "object" ? "" : String(value);
}

export function flag(doc: Doc, field: string): boolean {
  return text(doc, field) === "true";
}

export function child(doc: Doc, field: string): Doc {
  const value = doc[field];
  return isDoc(value) ? value : {};
}

/** XML cannot tell one item from a list of one, so both read as a list. */
export function items(value: Json | undefined): Json[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

export function children(doc: Doc, field: string): Doc[] {
  return items(doc[field]).filter(isDoc);
}

export function without(doc: Doc, isLeftOut: (field: string) => boolean): Doc {
  return Object.fromEntries(Object.entries(doc).filter(([field]) => !isLeftOut(field)));
}

/** `2015-11-04T06:00:18.702+0000`, as on records. */
export function recordDate(time: number): string {
  return new Date(time).toISOString().replace("Z", "+0000");
}

/** `2015-11-04 06:00:18 +0000`, as in logs. */
export function logDate(time: number): string {
  return `${new Date(time).toISOString().slice(0, 19).replace("T", " ")} +0000`;
}
