import { createServer } from "node:http";
import { createFaults } from "./api/faults.ts";
import { serveAttachment } from "./api/files.ts";
import { type Call, serve } from "./api/gateway.ts";
import { APP_TOKEN, BOT_TOKEN, createWebApi } from "./api/methods.ts";
import { createRateLimiter } from "./api/rate-limits.ts";
import { createCourier } from "./delivery/courier.ts";
import { SIGNING_SECRET, signedHttp } from "./delivery/signed-http.ts";
import { createSockets } from "./delivery/sockets.ts";
import { type Disruption, disrupt } from "./disruption.ts";
import { listenOnLoopback } from "./listen.ts";
import { type Observation, observe } from "./observation.ts";
import { createPerson, type Person } from "./person/person.ts";
import { createState } from "./workspace/state.ts";
import { createWorkspace, type SlackOptions } from "./workspace/workspace.ts";

export type { Fault, Injection } from "./api/faults.ts";
export type { Call } from "./api/gateway.ts";
export { mentionsOf } from "./block-kit/mentions.ts";
export { NEWER_BLOCKS, parseContent, parseView } from "./block-kit/surfaces.ts";
export { NotAcknowledged } from "./delivery/courier.ts";
export type { Interaction } from "./person/actor.ts";
export type { Submission } from "./person/modals.ts";
export type { Person } from "./person/person.ts";
export type { Channel, Group, User } from "./workspace/directory.ts";
export type { Message } from "./workspace/messages.ts";
export type { View } from "./workspace/views.ts";
export {
  DEFAULT_EVENTS,
  DEFAULT_SCOPES,
  type SlackOptions,
  type Violation,
} from "./workspace/workspace.ts";

export interface SimulatedSlack extends Observation, Disruption {
  /** The workspace's address, as auth.test gives it. */
  url: string;
  apiUrl: string;
  /** What the app's slash command is called. */
  command: string;
  botToken: string;
  appToken: string;
  signingSecret: string;
  /** Sends payloads to these request URLs in turn. With none, they go over Socket Mode. */
  deliverTo(urls: string | string[]): void;
  /** How many Socket Mode connections are open and have not been told to leave. */
  connections(): number;
  as(userId: string): Person;
  close(): Promise<void>;
}

/** Starts a strict stand-in for Slack on a free loopback port. */
export async function startSlack(options: SlackOptions = {}): Promise<SimulatedSlack> {
  const server = createServer({ keepAliveTimeout: 60_000 });
  const { url, close } = await listenOnLoopback(server);
  const workspace = createWorkspace(url, options);
  const state = createState(workspace);
  const sockets = createSockets(server, workspace);
  const courier = createCourier(workspace, sockets.send);
  const webApi = createWebApi(state, sockets.issueUrl);
  const faults = createFaults();
  const limiter = options.rateLimits === false ? undefined : createRateLimiter(workspace.now);
  const calls: Call[] = [];

  server.on("request", (request, response) => {
    if (request.url?.startsWith("/files-pri/")) {
      return serveAttachment(state, request, response, BOT_TOKEN);
    }
    serve({ state, webApi, faults, limiter, calls }, request, response).catch((error: unknown) => {
      response.writeHead(500).end(String(error));
    });
  });

  return {
    ...observe(state, calls),
    ...disrupt(state, { faults, sockets, webApi, courier }),
    url,
    apiUrl: `${url}api/`,
    command: workspace.command,
    botToken: BOT_TOKEN,
    appToken: APP_TOKEN,
    signingSecret: SIGNING_SECRET,
    deliverTo(urls) {
      courier.transport = urls.length > 0 ? signedHttp([urls].flat()) : sockets.send;
    },
    connections: sockets.count,
    as(userId) {
      const user = workspace.users.find(({ id }) => id === userId);
      if (!user) throw new Error(`There is no user ${userId}: add them to "users".`);
      return createPerson({ ...state, user, courier });
    },
    async close() {
      await sockets.close();
      await close();
    },
  };
}
