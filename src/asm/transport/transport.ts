import { type buildConnector, Pool } from "undici";
import { openTrustedSocket } from "./certificate.ts";
import { exchange, type HttpRequest, type Reply } from "./exchange.ts";
import type { Route } from "./socket.ts";

export interface Transport {
  send(request: HttpRequest): Promise<Reply>;
  close(): Promise<void>;
}

export function createTransport(route: Route, pin: string | undefined): Transport {
  const connect: buildConnector.connector = (_target, done) => {
    openTrustedSocket(route, pin).then(
      (socket) => done(null, socket),
      (error: Error) => done(error, null),
    );
  };
  // Each call has one deadline, which stands in for undici's own timers.
  const options = { connect, connections: 8, headersTimeout: 0, bodyTimeout: 0 };
  const reads = new Pool(route.url.origin, options);
  // A change gets a new connection: on a kept one that the appliance has just dropped, nobody
  // could tell whether it had arrived.
  const changes = new Pool(route.url.origin, { ...options, pipelining: 0 });
  return {
    send: (request) => exchange(request.changes ? changes : reads, request),
    async close() {
      await Promise.all([reads.destroy(), changes.destroy()]);
    },
  };
}
