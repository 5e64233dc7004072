import { setPassword } from "../edits/passwords.ts";
import type { Listing } from "../lists/paging.ts";
import {
  CREDENTIAL_ELEMENTS,
  type Credential,
  type CredentialKind,
  credential,
} from "../models/credential.ts";
import { type Fetched, newDraft } from "../wire/document.ts";
import { ApiResource } from "./resource.ts";

export interface CredentialChanges {
  name?: string | undefined;
  username?: string | undefined;
  password?: string | undefined;
  domain?: string | undefined;
}

export interface NewCredential extends CredentialChanges {
  kind: CredentialKind;
  name: string;
  username: string;
  password: string;
}

const ROOT = "Credential";

export class Credentials extends ApiResource {
  list(): Promise<Listing<Credential>> {
    return this.api.lists.paged("credential", [ROOT]);
  }

  get(id: string): Promise<Fetched<Credential>> {
    return this.api.get(credential, [ROOT, id]);
  }

  async create(details: NewCredential): Promise<Credential | undefined> {
    const { kind, name: label, username, password, domain } = details;
    const fields = { label, username, password, domain };
    // Only the XML form is known from a working client, so JSON goes only where it is forced.
    const format = this.api.forcedFormat ?? "xml";
    const content =
      format === "xml"
        ? { [CREDENTIAL_ELEMENTS[kind]]: fields }
        : { credential: { type: kind.toUpperCase(), ...fields } };
    return this.api.create(credential, [ROOT], newDraft(format, "asmCredential", content));
  }

  async update(fetched: Fetched<Credential>, changes: CredentialChanges): Promise<void> {
    const { name: label, username, password, domain } = changes;
    const { id } = fetched.model;
    const draft = fetched.document.draft();
    const inner = draft.names().flatMap((name) => draft.parts(name));
    const fields = inner.find((part) => part.text("id") === id) ?? draft;
    fields.set({ label, username, domain });
    setPassword(fields, password);
    await this.api.write("PUT", [ROOT, id], draft);
  }

  delete(id: string): Promise<void> {
    return this.api.write("DELETE", [ROOT, id]);
  }
}
