import { isObject } from "./json-text.ts";

const SECRET_FIELD = /password$|passphrase|privatekey$|secret$|community(string)?$|_token$|apikey/i;

export function isSecretField(name: string): boolean {
  return SECRET_FIELD.test(name);
}

export function isPasswordType(type: unknown): boolean {
  return typeof type === "string" && type.toLowerCase() === "password";
}

/** The values of secret fields and of PASSWORD parameters, at any depth. */
export function secretsIn(data: unknown, found: string[] = []): string[] {
  if (Array.isArray(data)) for (const item of data) secretsIn(item, found);
  if (!isObject(data)) return found;
  for (const [name, value] of Object.entries(data)) {
    if (typeof value === "object") secretsIn(value, found);
    else if (typeof value === "boolean") continue;
    else if (isSecretField(name) || (name === "value" && isPasswordType(data.type))) {
      found.push(String(value));
    }
  }
  return found;
}
