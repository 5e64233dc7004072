import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import type { IncomingMessage, ServerResponse } from "node:http";
import { createServer } from "node:https";
import { generate } from "selfsigned";
import { type Account, type Answer, answer, Logins } from "./answer.ts";
import { chassisRoutes } from "./chassis.ts";
import type { Defect, Generation, Routes } from "./hardware.ts";
import { logRoutes } from "./logs.ts";
import { systemRoutes } from "./system.ts";

export const ACCOUNT: Readonly<Account> = {
  username: "monitor",
  password: "simulated-idrac-login",
};

export interface IdracOptions {
  serviceTag: string;
  model?: string;
  generation?: Generation;
  /** In 127.0.0.0/8. */
  address?: string;
  port?: number;
  now?: () => number;
  /** What is wrong with the server, asked at each call. */
  defects?: () => readonly Defect[];
  /** By default its own, for `idrac-TAG`, as from the factory. */
  certificate?: Certificate | undefined;
}

export interface IdracCall {
  method: string;
  path: string;
  hasPassword: boolean;
  /** Unset while it is unanswered. */
  status?: number;
}

export type Certificate = Awaited<ReturnType<typeof generate>>;

export interface SimulatedIdrac {
  address: string;
  port: number;
  fingerprint: string;
  /** Its password can be changed. */
  account: Account;
  calls: IdracCall[];
  /** The most calls that it has had open together. */
  mostAtOnce: number;
  hasLockedOut(): boolean;
  /** Set these to change what it says. */
  defects: () => readonly Defect[];
  /** Changes its replies, or gives recorded ones in their place. */
  rewrite: (routes: Routes) => Routes;
  /** Runs before each call. It may hold the call up, or answer it. */
  intercept: (call: IdracCall) => Answer | undefined | Promise<Answer | undefined>;
  replaceCertificate(): Promise<void>;
  close(): Promise<void>;
}

export function certificateFor(name: string): Promise<Certificate> {
  return generate([{ name: "commonName", value: name }], { keyType: "ec", algorithm: "sha256" });
}

/** Starts a strict stand-in for one iDRAC: an HTTPS server on loopback. */
export async function startIdrac(options: IdracOptions): Promise<SimulatedIdrac> {
  const { serviceTag, model = "PowerEdge R640", generation = "idrac9", now = Date.now } = options;
  const { address = "127.0.0.1", port = 0, defects = () => [] } = options;
  const account = { ...ACCOUNT };
  const logins = new Logins(account, generation);
  let open = 0;

  const routes = (): Routes => {
    const hardware = { serviceTag, model, generation, defects: idrac.defects() };
    const own = [systemRoutes(hardware), chassisRoutes(hardware), logRoutes(hardware, now())];
    return idrac.rewrite(Object.assign({}, ...own));
  };
  const serve = async (incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> => {
    const { method = "", url: path = "", headers } = incoming;
    const call: IdracCall = { method, path, hasPassword: headers.authorization !== undefined };
    idrac.calls.push(call);
    open += 1;
    idrac.mostAtOnce = Math.max(idrac.mostAtOnce, open);
    const isLoggedIn = (): boolean => logins.accepts(headers.authorization, now());
    const reply =
      (await idrac.intercept(call)) ?? answer(incoming, routes(), generation, isLoggedIn);
    open -= 1;
    call.status = reply.status;
    outgoing.writeHead(reply.status, { "content-type": "application/json", ...reply.headers });
    outgoing.end(typeof reply.body === "string" ? reply.body : JSON.stringify(reply.body));
  };

  const own = (): Promise<Certificate> => certificateFor(`idrac-${serviceTag}`);
  const { private: key, cert } = options.certificate ?? (await own());
  const server = createServer({ key, cert }, (incoming, outgoing) => {
    serve(incoming, outgoing).catch(() => outgoing.destroy());
  });
  await once(server.listen(port, address), "listening");
  const bound = server.address();
  const idrac: SimulatedIdrac = {
    address,
    port: typeof bound === "object" && bound ? bound.port : port,
    fingerprint: new X509Certificate(cert).fingerprint256,
    account,
    calls: [],
    mostAtOnce: 0,
    hasLockedOut: () => logins.hasLockedOut,
    defects,
    rewrite: (all) => all,
    intercept: () => undefined,
    async replaceCertificate() {
      const next = await own();
      server.setSecureContext({ key: next.private, cert: next.cert });
      server.closeAllConnections();
      idrac.fingerprint = new X509Certificate(next.cert).fingerprint256;
    },
    async close() {
      if (!server.listening) return;
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
  return idrac;
}
