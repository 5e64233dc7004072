import type { Faults, Injection } from "./api/faults.ts";
import { APP_TOKEN, BOT_TOKEN, OPEN_CONNECTION, type WebApi } from "./api/methods.ts";
import type { Courier } from "./delivery/courier.ts";
import type { DisconnectReason, Sockets } from "./delivery/sockets.ts";
import { type Channel, findUser, type User } from "./workspace/directory.ts";
import type { Message } from "./workspace/messages.ts";
import type { PostHook, State } from "./workspace/state.ts";

/** Ways to change the world under the app. */
export interface Disruption {
  inject(injection: Injection): void;
  clearFaults(): void;
  /** Every request gets HTTP 503. Sockets that are open stay so until they are dropped. */
  outage(on: boolean): void;
  /** Asks the app to replace its connections, which stay usable meanwhile. */
  refreshSockets(reason?: DisconnectReason): void;
  dropSockets(): void;
  failReconnects(times: number): void;
  revokeToken(token?: "bot" | "app"): void;
  restoreToken(): void;
  archive(channel: string): void;
  unarchive(channel: string): void;
  setChannel(id: string, changes: Partial<Omit<Channel, "id">>): void;
  setUser(id: string, changes: Partial<Omit<User, "id">>): void;
  setGroup(id: string, members: string[]): void;
  setScopes(scopes: string[]): void;
  /** From now on, the workspace does not know these types of block. */
  refuseBlocks(types: string[]): void;
  omitPrefilled(on: boolean): void;
  /** Acknowledgements take effect this late, so that the app's next call can overtake one. */
  delayAcks(ms: number): void;
  deleteMessage(message: Message): void;
  /** The hook is awaited after chat.postMessage has stored a message and before it answers. */
  afterPost(hook: PostHook | undefined): void;
}

interface Parts {
  faults: Faults;
  sockets: Sockets;
  webApi: WebApi;
  courier: Courier;
}

export function disrupt(state: State, { faults, sockets, webApi, courier }: Parts): Disruption {
  const { workspace } = state;

  function setChannel(id: string, changes: Partial<Channel>): void {
    const channel = workspace.channels.find((candidate) => candidate.id === id);
    if (!channel) throw new Error(`There is no channel ${id}: add it to "channels".`);
    Object.assign(channel, changes);
  }

  return {
    inject: faults.inject,
    clearFaults: faults.clear,
    outage: faults.setOutage,
    refreshSockets: (reason = "refresh_requested") => sockets.refresh(reason),
    dropSockets: sockets.drop,
    failReconnects: (times) =>
      faults.inject({ method: OPEN_CONNECTION, times, fault: { kind: "http", status: 503 } }),
    revokeToken(token = "bot") {
      webApi.revoked.add(token === "bot" ? BOT_TOKEN : APP_TOKEN);
    },
    restoreToken: () => webApi.revoked.clear(),
    archive: (channel) => setChannel(channel, { archived: true }),
    unarchive: (channel) => setChannel(channel, { archived: false }),
    setChannel,
    setUser(id, changes) {
      Object.assign(findUser(workspace, id), changes);
    },
    setGroup(id, members) {
      const group = workspace.groups.find((candidate) => candidate.id === id);
      if (group) group.members = members;
      else workspace.groups.push({ id, members });
    },
    setScopes(scopes) {
      workspace.scopes = scopes;
    },
    refuseBlocks(types) {
      workspace.refusedBlocks = types;
    },
    omitPrefilled(on) {
      workspace.omitPrefilled = on;
    },
    delayAcks(ms) {
      courier.ackDelayMs = ms;
    },
    deleteMessage(message) {
      state.messages.remove(message);
      workspace.changes.emit("change");
    },
    afterPost(hook) {
      state.afterPost = hook;
    },
  };
}
