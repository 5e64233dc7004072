import { ApiResource } from "../api.ts";
import {
  type CredentialChanges,
  editedCredential,
  type NewCredential,
  newCredential,
} from "../edits/credential-body.ts";
import type { Listing } from "../lists/paging.ts";
import { type Credential, credential, isPowerFlexKind } from "../models/credential.ts";
import type { Fetched } from "../wire/document.ts";

const ROOT = "Credential";

export class Credentials extends ApiResource {
  list(): Promise<Listing<Credential>> {
    return this.api.lists.paged("credential", [ROOT]);
  }

  get(id: string): Promise<Fetched<Credential>> {
    return this.api.get(credential, [ROOT, id]);
  }

  async create(details: NewCredential): Promise<Credential | undefined> {
    const { product, forcedFormat } = this.api;
    if (isPowerFlexKind(details.kind)) this.api.require("powerflex-credentials");
    return this.api.create(credential, [ROOT], newCredential(details, product, forcedFormat));
  }

  async update(fetched: Fetched<Credential>, changes: CredentialChanges): Promise<void> {
    const body = editedCredential(fetched, changes, this.api.product);
    await this.api.write("PUT", [ROOT, fetched.model.id], body);
  }

  delete(id: string): Promise<void> {
    return this.api.write("DELETE", [ROOT, id]);
  }
}
