import type { IncomingMessage, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../refusal.ts";
import { catchUp, noteChange, type State } from "../state.ts";
import { inPlainSpelling } from "./dell-spellings.ts";
import type { Encoded, Encoder } from "./encoder.ts";
import type { Fault, Faults } from "./faults.ts";
import type { Logins } from "./logins.ts";
import { readRequest } from "./read-request.ts";
import { type Reply, refusalReply, textReply } from "./reply.ts";
import type { RecordedRequest, RequestLog } from "./request-log.ts";
import { findRoute, type Request, type Route } from "./route.ts";

export type WriteHook = (request: RecordedRequest) => unknown;

export interface Api {
  state: State;
  routes: Route[];
  logins: Logins;
  faults: Faults;
  log: RequestLog;
  encoder: Encoder;
  writeHooks: Set<WriteHook>;
  clock: () => number;
}

/** Takes one call from its first byte to its last, with any injected fault at its moment. */
export async function exchange(
  api: Api,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  const asSent = await readRequest(incoming);
  const request = api.state.product === "powerflex-4" ? inPlainSpelling(asSent) : asSent;
  const record = api.log.add(request, api.state.now());
  const fault = api.faults.take(request);
  if (fault?.kind === "hang") return;
  if (fault?.kind === "reset") return void outgoing.destroy();
  if (fault?.kind === "delay") await sleep(fault.ms, undefined, { ref: false });

  const reply = injectedReply(fault) ?? answer(api, request, record);
  const encoded = api.encoder.encode(reply, request.accept, fault);
  record.status = encoded.status;
  if (record.applied) for (const hook of [...api.writeHooks]) await hook(record);

  if (fault?.kind === "lose-reply") return void outgoing.destroy();
  outgoing.setHeader("date", new Date(api.clock()).toUTCString());
  if (fault?.kind === "cut-off") return sendHalf(outgoing, encoded);
  if (encoded.status !== 204) outgoing.setHeader("content-length", encoded.body.length);
  outgoing.writeHead(encoded.status, encoded.headers).end(encoded.body);
}

function answer({ state, routes, logins }: Api, request: Request, record: RecordedRequest): Reply {
  try {
    const login = logins.answer(request);
    if (login) return login;
    logins.check(request);
    catchUp(state);
    const [route, call] = findRoute(routes, state, request);
    const reply = route.handle(call);
    record.applied = route.method !== "GET" && !route.changesNothing;
    if (record.applied) noteChange(state);
    return reply;
  } catch (error) {
    const refusal =
      error instanceof Refusal ? error : new Refusal(500, "SIMULATOR_FAULT", String(error));
    record.refusal = refusal.code;
    return refusalReply(refusal);
  }
}

function injectedReply(fault: Fault | undefined): Reply | undefined {
  switch (fault?.kind) {
    case "status": {
      const message = fault.message ?? "The appliance could not complete the request.";
      return refusalReply(new Refusal(fault.status, "INJECTED", message));
    }
    case "html":
      return htmlPage(fault.status ?? 503, "Service Unavailable");
    case "proxy-404":
      return htmlPage(404, "Not Found");
    default:
      return undefined;
  }
}

function htmlPage(status: number, title: string): Reply {
  const page = `<!DOCTYPE html><html><body><h1>${status} ${title}</h1><hr></body></html>`;
  return textReply("text/html", page, status);
}

function sendHalf(outgoing: ServerResponse, { status, headers, body }: Encoded): void {
  if (body.length === 0) return void outgoing.destroy();
  outgoing.writeHead(status, { ...headers, "content-length": body.length });
  outgoing.write(body.subarray(0, Math.floor(body.length / 2)), () => outgoing.destroy());
}
