import { isObject } from "./json-text.ts";

const SECRET_FIELD =
  /passw(or)?d$|passphrase|private_?key$|secret$|community(string)?$|_token$|apikey/i;

export function isSecretField(name: string): boolean {
  return SECRET_FIELD.test(name);
}

/** By its type or, where that says no more than "text", by its id. */
export function isSecretParameter(id: unknown, type: unknown): boolean {
  const word = typeof type === "string" && /^[a-z_]+$/i.test(type) ? type.toLowerCase() : "string";
  const isText = word === "string" || word === "text";
  return word === "password" || (isText && typeof id === "string" && isSecretField(id));
}

/** The values of secret fields and parameters, at any depth. */
export function secretsIn(data: unknown, found: string[] = []): string[] {
  if (Array.isArray(data)) for (const item of data) secretsIn(item, found);
  if (!isObject(data)) return found;
  for (const [name, value] of Object.entries(data)) {
    if (typeof value === "object") secretsIn(value, found);
    else if (typeof value === "boolean") continue;
    else if (isSecretField(name) || (name === "value" && isSecretParameter(data.id, data.type))) {
      found.push(String(value));
    }
  }
  return found;
}
