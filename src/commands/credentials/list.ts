import { CREDENTIAL_KINDS, type Credential } from "../../asm/index.ts";
import { toggleFilter, valueFilter } from "../../chat/lists/filters.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import { liveNoun } from "../../chat/lists/noun.ts";
import { join } from "../../slack/mrkdwn.ts";
import { usersOf } from "./kinds.ts";

export const CREDENTIALS = liveNoun("credential", (client) => client.credentials.list());

export const listCredentials = listCommand<Credential>({
  noun: CREDENTIALS,
  group: "Inventory",
  role: "admin",
  summary: "Lists the credentials, and what uses each",
  filters: {
    type: valueFilter("Keeps those of this type", ({ kind }) => kind, CREDENTIAL_KINDS),
    unused: toggleFilter("Keeps those that nothing uses", (each) => usersOf(each).length === 0),
  },
  sorts: { name: ({ name }) => name, type: ({ kind }) => kind },
  examples: ["credentials", "credentials --unused"],
  row(credential) {
    const { name, kind, username, domain } = credential;
    const users = usersOf(credential).join(" and ");
    const login = join([domain, username], "\\");
    return {
      Credential: name,
      Type: kind,
      Login: login,
      Use: users ? `used by ${users}` : "unused",
    };
  },
});
