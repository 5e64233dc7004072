import { z } from "zod";
import { isObject } from "../wire/json-text.ts";
import { maybe, number, requiredText, text, textIn, wordIn } from "./fields.ts";

/** The element that holds each kind of credential. */
export const CREDENTIAL_ELEMENTS = {
  server: "serverCredential",
  chassis: "chassisCredential",
  iom: "iomCredential",
  storage: "storageCredential",
  vcenter: "vCenterCredential",
  em: "emCredential",
  scaleio: "scaleIOCredential",
  ps: "PSCredential",
  os: "OSCredential",
  "os-user": "OSUserCredential",
} as const;

const ASM_KINDS = ["server", "chassis", "iom", "storage", "vcenter"] as const;
const POWERFLEX_KINDS = ["em", "scaleio", "ps", "os", "os-user"] as const;

export const CREDENTIAL_KINDS = [...ASM_KINDS, ...POWERFLEX_KINDS] as const;
export type CredentialKind = (typeof CREDENTIAL_KINDS)[number];

export function isPowerFlexKind(kind: CredentialKind): boolean {
  return POWERFLEX_KINDS.some((each) => each === kind);
}

/** It never holds the password. */
export interface Credential {
  id: string;
  name: string;
  kind: CredentialKind | "unknown";
  username?: string | undefined;
  domain?: string | undefined;
  usedBy: { devices: number; policies: number };
}

const kindOf = wordIn(CREDENTIAL_KINDS);

/** The fields sit in an element named after the kind, or in `credential` beside a `type`. */
function unwrap(data: unknown): unknown {
  if (!isObject(data)) return data;
  const [element, inner] = Object.entries(data).find(
    ([name, value]) => /credential$/i.test(name) && isObject(value),
  ) ?? ["credential", data];
  if (!isObject(inner)) return data;
  const type = element === "credential" ? inner.type : element;
  const references = data.references ?? data.reference;
  return { ...inner, id: textIn(inner.id) ?? data.id, type, references };
}

const wireCredential = z.object({
  id: requiredText,
  label: text,
  type: text,
  username: text,
  domain: text,
  references: maybe(z.object({ devices: number, policies: number })),
});

export const credential = z.preprocess(unwrap, wireCredential).transform(
  (wire): Credential => ({
    id: wire.id,
    name: wire.label ?? wire.id,
    kind: kindOf(wire.type?.replace(/credential$/i, "")),
    username: wire.username,
    domain: wire.domain,
    usedBy: { devices: wire.references?.devices ?? 0, policies: wire.references?.policies ?? 0 },
  }),
);
