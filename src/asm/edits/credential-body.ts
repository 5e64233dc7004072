import { unsent } from "../error.ts";
import { CREDENTIAL_ELEMENTS, type Credential, type CredentialKind } from "../models/credential.ts";
import type { Product } from "../product.ts";
import { type Fetched, newDraft } from "../wire/document.ts";
import type { Fields, Format, Part } from "../wire/part.ts";
import { isMask, setPassword } from "./passwords.ts";

export interface CredentialChanges {
  name?: string | undefined;
  username?: string | undefined;
  password?: string | undefined;
  domain?: string | undefined;
  /** For servers and switches. PowerFlex Manager 4 needs one, and gets `public` by default. */
  snmpCommunity?: string | undefined;
}

export interface NewCredential extends CredentialChanges {
  kind: CredentialKind;
  name: string;
  username: string;
  password: string;
}

const ROOT = "asmCredential";

function fieldsOf({ name, username, password, domain, snmpCommunity }: CredentialChanges): Fields {
  return { label: name, username, password, domain, snmpCommunityString: snmpCommunity };
}

/** What PowerFlex 4 wants of a server's or a switch's credential, where `stored` does not have it. */
function defaultsFor(kind: CredentialKind, stored?: Part): Fields {
  if (kind !== "server" && kind !== "iom") return {};
  const community = stored?.text("snmpCommunityString");
  return {
    protocol: stored?.text("protocol") || "SSH",
    // Behind a mask there is a community, which the default must not replace.
    snmpCommunityString: isMask(community) ? undefined : community || "public",
  };
}

/** The kind is the name of the element. Later fields take the place of earlier ones. */
function inXml(kind: CredentialKind, ...layers: Fields[]): Part {
  const fields = newDraft("xml", CREDENTIAL_ELEMENTS[kind], {});
  for (const layer of layers) fields.set(layer);
  const body = newDraft("xml", ROOT, {});
  body.embed(CREDENTIAL_ELEMENTS[kind], fields);
  return body;
}

/** Only the XML form is known from a working client, so JSON goes only where it is forced. */
export function newCredential(details: NewCredential, product: Product, forced?: Format): Part {
  const { kind } = details;
  const fields = fieldsOf(details);
  if (product.mixedCredentials) return inXml(kind, defaultsFor(kind), fields);
  if (forced !== "json") return inXml(kind, fields);
  return newDraft("json", ROOT, { credential: { type: kind.toUpperCase(), ...fields } });
}

export function editedCredential(
  { model, document }: Fetched<Credential>,
  changes: CredentialChanges,
  product: Product,
): Part {
  const draft = document.draft();
  const inner = draft.names().flatMap((name) => draft.parts(name));
  const stored = inner.find((part) => part.text("id") === model.id) ?? draft;
  const { kind } = model;
  const defaults = kind === "unknown" ? {} : defaultsFor(kind, stored);
  setPassword(stored, changes.password);
  if (!product.mixedCredentials) {
    stored.set(fieldsOf(changes));
    return draft;
  }
  if (kind === "unknown") {
    const cause = `${model.name} is of a kind whose XML form is not known.`;
    throw unsent("unsupported", `${cause} Edit it in the appliance's web console.`);
  }
  // An empty field is left out: a password that the appliance holds back is not to be emptied.
  const kept = stored.names().map((name) => [name, stored.text(name) || undefined]);
  return inXml(kind, { ...Object.fromEntries(kept), type: undefined }, defaults, fieldsOf(changes));
}
