export type Format = "json" | "xml";

/** The first of the two formats that an Accept or Content-Type header names. */
export function formatNamedBy(header: string | undefined): Format | undefined {
  const name = /(?:application|text)\/(json|xml)/i.exec(header ?? "")?.[1];
  if (name === undefined) return undefined;
  return name.toLowerCase() === "json" ? "json" : "xml";
}
