import type { IncomingMessage, ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { decodeJson, Refusal } from "../refusal.ts";
import type { State } from "../workspace/state.ts";
import { recordIfMalformed } from "../workspace/workspace.ts";
import type { Arguments, Result } from "./arguments.ts";
import type { Fault, Faults } from "./faults.ts";
import { receiveUpload } from "./files.ts";
import type { WebApi } from "./methods.ts";
import type { RateLimiter } from "./rate-limits.ts";

export interface Call {
  /** A Web API method, `response_url` or `upload`. */
  method: string;
  args: Arguments;
  at: number;
  /** The error code that was answered, if any. */
  error?: string;
  fault?: Fault;
  /** Whether the app went past one of Slack's own rates. */
  rateLimited?: true;
}

interface Parts {
  state: State;
  webApi: WebApi;
  faults: Faults;
  limiter: RateLimiter | undefined;
  calls: Call[];
}

interface Route {
  method: string;
  args: Arguments;
  /** The Web API refuses with HTTP 200; the other addresses do not. */
  refusalStatus: number;
  run: (() => Result | Promise<Result>) | (() => void);
}

interface Reply {
  status: number;
  error?: string;
  body?: Result | undefined;
  retryAfter?: number;
}

const jsonArguments = z.record(z.string(), z.unknown()).catch({});

async function uploadedBytes(body: Buffer, type: string): Promise<Buffer> {
  if (!type.startsWith("multipart/")) return body;
  const form = await new Response(body, { headers: { "content-type": type } }).formData();
  return Buffer.from(await new Blob([...form.values()]).arrayBuffer());
}

async function route({ state, webApi }: Parts, request: IncomingMessage): Promise<Route> {
  const url = new URL(request.url ?? "/", state.workspace.url);
  const [, area, name = ""] = url.pathname.split("/");
  const type = request.headers["content-type"] ?? "";
  const body = await buffer(request);
  if (area === "upload") {
    const bytes = await uploadedBytes(body, type);
    const run = (): void => receiveUpload(state, name, bytes);
    return { method: "upload", args: {}, refusalStatus: 400, run };
  }
  const { token, ...args } = type.includes("json")
    ? jsonArguments.parse(decodeJson(body.toString()))
    : Object.fromEntries([...url.searchParams, ...new URLSearchParams(body.toString())]);
  if (area === "response") {
    const run = (): void => state.responseUrls.post(name, args);
    return { method: "response_url", args, refusalStatus: 404, run };
  }
  const method = area === "api" ? name : url.pathname;
  const tokens = { header: request.headers.authorization?.replace(/^Bearer /, ""), body: token };
  return { method, args, refusalStatus: 200, run: () => webApi.call(method, tokens, args) };
}

async function perform({ state, limiter }: Parts, target: Route, call: Call): Promise<Reply> {
  const retryAfter = limiter?.(call.method, call.args);
  if (retryAfter) {
    call.rateLimited = true;
    return { status: 429, error: "ratelimited", retryAfter };
  }
  try {
    return { status: 200, body: (await target.run()) ?? {} };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    recordIfMalformed(state.workspace, call.method, error);
    return { status: target.refusalStatus, error: error.code, body: error.extra };
  }
}

async function disturb(parts: Parts, target: Route, call: Call): Promise<Reply | "cut" | "hang"> {
  const { fault } = call;
  switch (fault?.kind) {
    case "rate-limit":
      return { status: 429, error: "ratelimited", retryAfter: fault.retryAfter };
    case "error":
      return { status: target.refusalStatus, error: fault.error };
    case "http":
      return { status: fault.status, error: "service_unavailable" };
    case "hang":
      return "hang";
    case "half-succeed":
      await perform(parts, target, call);
      return { status: target.refusalStatus, error: "fatal_error" };
    case "lose-reply":
      await perform(parts, target, call);
      return "cut";
    case "delay":
      await sleep(fault.ms, undefined, { ref: false });
      return perform(parts, target, call);
    case undefined:
      return perform(parts, target, call);
  }
}

/** Answers one HTTP request from the app, after faults and rate limits have had their say. */
export async function serve(
  parts: Parts,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { workspace } = parts.state;
  const target = await route(parts, request);
  const fault = parts.faults.take(target.method, target.args);
  const call: Call = { method: target.method, args: target.args, at: workspace.now() };
  if (fault) call.fault = fault;
  parts.calls.push(call);
  const reply = await disturb(parts, target, call);
  if (reply === "cut") response.destroy();
  if (typeof reply === "object") {
    const { status, error, body, retryAfter } = reply;
    if (error) call.error = error;
    response.writeHead(status, {
      "content-type": "application/json; charset=utf-8",
      "x-oauth-scopes": workspace.scopes.join(","),
      ...(retryAfter === undefined ? {} : { "retry-after": String(retryAfter) }),
    });
    response.end(JSON.stringify({ ok: !error, error, ...body }));
  }
  workspace.changes.emit("change");
}
