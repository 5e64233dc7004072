import { CREDENTIAL_KINDS } from "../../asm/index.ts";
import { verbCommand } from "../../chat/changes/define-change.ts";
import { defineSecretChange } from "../../chat/changes/secret-change.ts";
import { changeNamed, soleAppliance } from "../../chat/changes/target.ts";
import {
  clearable,
  oneOf,
  option,
  positional,
  RENAME,
  requiredText,
  shortText,
} from "../../chat/declare/arguments.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { changeOf } from "../../operations/plan.ts";
import { addCredential, deleteCredential, editCredential } from "./kinds.ts";
import { CREDENTIALS, listCredentials } from "./list.ts";

const CREDENTIAL = positional("CREDENTIAL", "Its name or id", requiredText);
const DOMAIN = option("DOMAIN", "The user's domain", clearable(shortText, ""));

const add = defineSecretChange({
  name: "credential add",
  group: "Inventory",
  summary: "Adds a login that the appliance uses on devices",
  kinds: [addCredential],
  args: {
    name: positional("NAME", "What to call it", shortText),
    type: option(
      "TYPE",
      `What it logs in to: ${CREDENTIAL_KINDS.join(", ")}`,
      oneOf(CREDENTIAL_KINDS),
    ),
    username: option("USER", "The user to log in as", shortText),
    domain: DOMAIN,
  },
  examples: [
    "credential add idrac --type server --username root",
    "credential add idrac --type server --username root --password secret:idrac",
  ],
  change: async (_, call, { name, type: kind, username, domain }) =>
    changeOf(addCredential, soleAppliance(call), { name, kind, username, domain }),
  needs: ({ name }) => ({ purpose: `Add the credential ${name}`, password: { label: "Password" } }),
});

const edit = defineSecretChange({
  name: "credential edit",
  group: "Inventory",
  summary: "Changes a credential; with no flags, it asks for a new password",
  kinds: [editCredential],
  args: {
    credential: CREDENTIAL,
    name: RENAME,
    username: option("USER", "A new user to log in as", shortText.optional()),
    domain: DOMAIN,
  },
  examples: [
    "credential edit idrac",
    "credential edit idrac --username admin --password secret:idrac",
  ],
  change: (services, call, { credential, name, username, domain }) =>
    changeNamed(services, call, [CREDENTIALS, credential], editCredential, {
      name,
      username,
      domain,
    }),
  needs: ({ credential, name, username, domain }) => ({
    purpose: `Edit the credential ${credential}`,
    password: (name ?? username ?? domain) !== undefined ? undefined : { label: "New password" },
  }),
});

const remove = verbCommand({
  name: "credential delete",
  summary: "Deletes a credential that nothing uses",
  noun: CREDENTIALS,
  argument: CREDENTIAL,
  kind: deleteCredential,
  examples: ["credential delete idrac"],
});

export const credentials: Feature = { commands: [listCredentials, add, edit, remove] };
