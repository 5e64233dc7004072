import { randomUUID } from "node:crypto";
import type { Server } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { type WebSocket, WebSocketServer } from "ws";
import { z } from "zod";
import { decodeJson } from "../refusal.ts";
import { APP } from "../workspace/directory.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Transport } from "./envelope.ts";

const MOST_CONNECTIONS = 10;
const PING_EVERY_MS = 5000;
const CLOSE_AFTER_DISCONNECT_MS = 10_000;
const GOODBYE_MS = 200;

export type DisconnectReason = "warning" | "refresh_requested" | "too_many_websockets";

export interface Sockets {
  /** A URL that is good for one connection. */
  issueUrl(): string;
  send: Transport;
  /** The connections that have not been told to leave. */
  count(): number;
  refresh(reason: DisconnectReason): void;
  drop(): void;
  /** Says goodbye, and drops whoever does not answer soon. */
  close(): Promise<void>;
}

const acknowledgement = z.object({ envelope_id: z.string(), payload: z.unknown().optional() });

export function createSockets(server: Server, workspace: Workspace): Sockets {
  const tickets = new Set<string>();
  const leaving = new WeakSet<WebSocket>();
  const waiting = new Map<string, (payload: unknown) => void>();
  const hub = new WebSocketServer({ noServer: true });
  let turn = 0;

  const open = (): WebSocket[] => [...hub.clients].filter((one) => one.readyState === one.OPEN);
  const staying = (): WebSocket[] => open().filter((socket) => !leaving.has(socket));

  function dismiss(socket: WebSocket, reason: DisconnectReason): void {
    leaving.add(socket);
    socket.send(JSON.stringify({ type: "disconnect", reason }));
    setTimeout(() => socket.close(), CLOSE_AFTER_DISCONNECT_MS).unref();
  }

  function welcome(socket: WebSocket): void {
    const pings = setInterval(() => socket.ping(), PING_EVERY_MS).unref();
    socket.on("error", () => socket.terminate());
    socket.on("close", () => {
      clearInterval(pings);
      workspace.changes.emit("change");
    });
    socket.on("message", (frame) => {
      const { data } = acknowledgement.safeParse(decodeJson(String(frame)));
      if (data) waiting.get(data.envelope_id)?.(data.payload);
    });
    const count = staying().length;
    const connection_info = { app_id: APP.id };
    socket.send(JSON.stringify({ type: "hello", num_connections: count, connection_info }));
    if (count > MOST_CONNECTIONS) dismiss(socket, "too_many_websockets");
    workspace.changes.emit("change");
  }

  function drop(): void {
    for (const socket of hub.clients) socket.terminate();
  }

  server.on("upgrade", (request, stream, head) => {
    if (tickets.delete(request.url ?? "")) hub.handleUpgrade(request, stream, head, welcome);
    else stream.destroy();
  });

  return {
    issueUrl() {
      const path = `/link/?ticket=${randomUUID()}`;
      tickets.add(path);
      return `ws://${new URL(workspace.url).host}${path}`;
    },
    send(envelope, signal) {
      const candidates = staying().length > 0 ? staying() : open();
      const socket = candidates[turn++ % candidates.length];
      if (!socket) return Promise.reject(new Error("the app has no open socket"));
      const id = randomUUID();
      const accepts_response_payload = envelope.type !== "events_api";
      socket.send(JSON.stringify({ envelope_id: id, ...envelope, accepts_response_payload }));
      return new Promise((resolve, reject) => {
        waiting.set(id, resolve);
        signal.addEventListener("abort", () => reject(signal.reason));
      }).finally(() => waiting.delete(id));
    },
    count: () => staying().length,
    refresh(reason) {
      for (const socket of staying()) dismiss(socket, reason);
    },
    drop,
    async close() {
      for (const socket of hub.clients) socket.close();
      await Promise.race([new Promise((resolve) => hub.close(resolve)), sleep(GOODBYE_MS)]);
      drop();
    },
  };
}
