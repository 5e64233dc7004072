import { isObject } from "./json-text.ts";
import { escapeXml } from "./xml-tree.ts";

const SECRET_FIELD = /password$|passphrase|secret$|community(string)?$|_token$|apikey/i;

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

function spellings(secret: string): string[] {
  const inJson = JSON.stringify(secret).slice(1, -1);
  const inUrl = new URLSearchParams({ "": secret }).toString().slice(1);
  return [secret, escapeXml(secret), inJson, inUrl];
}

/** Makes a function that hides the secrets in text that the appliance wrote. */
export function redactor(secrets: string[]): (text: string) => string {
  const patterns = [...new Set(secrets.filter(Boolean).flatMap(spellings))]
    .sort((a, b) => b.length - a.length)
    .map((secret) => secret.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  if (patterns.length === 0) return (text) => text;
  const anySecret = new RegExp(patterns.join("|"), "g");
  return (text) => text.replace(anySecret, "[hidden]");
}
