import { Malformed, problemAt, Refusal } from "../refusal.ts";
import type { State } from "../workspace/state.ts";
import type { Arguments, Method, Result } from "./arguments.ts";
import * as chat from "./chat.ts";
import * as conversations from "./conversations.ts";
import { completeUpload, getUploadUrl } from "./files.ts";
import {
  authTest,
  groupMembers,
  listGroups,
  listTeams,
  listUsers,
  userInfo,
} from "./identities.ts";
import * as views from "./views.ts";

export const BOT_TOKEN = "xoxb-simulated";
export const APP_TOKEN = "xapp-simulated";
export const OPEN_CONNECTION = "apps.connections.open";

const BOT_METHODS = new Map<string, Method>([
  ["auth.teams.list", listTeams],
  ["auth.test", authTest],
  ["chat.getPermalink", chat.getPermalink],
  ["chat.postEphemeral", chat.postEphemeral],
  ["chat.postMessage", chat.postMessage],
  ["chat.update", chat.update],
  ["conversations.history", conversations.history],
  ["conversations.info", conversations.info],
  ["conversations.list", conversations.list],
  ["conversations.members", conversations.members],
  ["conversations.open", conversations.open],
  ["conversations.replies", conversations.replies],
  ["files.completeUploadExternal", completeUpload],
  ["files.getUploadURLExternal", getUploadUrl],
  ["usergroups.list", listGroups],
  ["usergroups.users.list", groupMembers],
  ["users.info", userInfo],
  ["users.list", listUsers],
  ["views.open", views.open],
  ["views.publish", views.publish],
  ["views.push", views.push],
  ["views.update", views.update],
]);

export interface WebApi {
  revoked: Set<string>;
  call(
    name: string,
    tokens: { header: unknown; body: unknown },
    args: Arguments,
  ): Result | Promise<Result>;
}

export function createWebApi(state: State, socketUrl: () => string): WebApi {
  const revoked = new Set<string>();

  function authenticate(token: unknown, expected: string): void {
    if (!token) throw new Refusal("not_authed");
    if (token !== BOT_TOKEN && token !== APP_TOKEN) throw new Refusal("invalid_auth");
    if (revoked.has(token)) {
      throw new Refusal(token === BOT_TOKEN ? "token_revoked" : "invalid_auth");
    }
    if (token !== expected) throw new Refusal("not_allowed_token_type");
  }

  return {
    revoked,
    call(name, { header, body }, args) {
      if (name === OPEN_CONNECTION) {
        if (body !== undefined) {
          throw new Malformed(
            "invalid_arguments",
            problemAt(["token"], "must be in the header alone"),
          );
        }
        authenticate(header, APP_TOKEN);
        return { url: socketUrl() };
      }
      const method = BOT_METHODS.get(name);
      if (!method) throw new Malformed("unknown_method", problemAt([], `no method ${name}`));
      authenticate(header ?? body, BOT_TOKEN);
      return method(state, args);
    },
  };
}
