import type { IncomingHttpHeaders } from "node:http";
import type { Dispatcher } from "undici";
import { AsmError, type Delivered } from "../error.ts";
import type { Payload } from "../wire/payload.ts";
import { type Body, BodyBuffer } from "./body-buffer.ts";
import { inTurns } from "./in-turns.ts";

export type Method = "GET" | "POST" | "PUT" | "DELETE";

export interface HttpRequest {
  method: Method;
  /** With its query. */
  path: string;
  headers: Record<string, string>;
  body: string | undefined;
  changes: boolean;
  maxBytes: number;
  deadline: AbortSignal;
  /** May gather the body of a 2xx reply in its own way. */
  gather?: ((contentType: string) => Body | undefined) | undefined;
}

export interface Reply extends Payload {
  status: number;
  headers: IncomingHttpHeaders;
}

export function timedOut(delivered: Delivered): AsmError {
  const message = "The appliance did not answer in time. Check its load and the network.";
  return new AsmError({ kind: "timeout", message, delivered });
}

function broken(delivered: Delivered): AsmError {
  const message = "The connection to the appliance broke before its reply was complete.";
  return new AsmError({ kind: "unreachable", message, delivered });
}

/** Sends a request at most once, and knows in every failure whether it began to leave. */
export function exchange(dispatcher: Dispatcher, request: HttpRequest): Promise<Reply> {
  const { method, path, headers, body = null, deadline } = request;
  let buffer: Body = new BodyBuffer(request.maxBytes);
  let pace = inTurns(0);
  let sending: Dispatcher.DispatchController | undefined;
  let head: Omit<Reply, "bytes"> = { status: 0, headers: {}, contentType: "" };
  const delivered = (): Delivered => (sending ? "maybe" : "no");

  return new Promise((resolve, reject) => {
    const expire = (): void => {
      reject(timedOut(delivered()));
      sending?.abort(timedOut("maybe"));
    };
    if (deadline.aborted) return expire();
    deadline.addEventListener("abort", expire, { once: true });
    // undici takes PUT and DELETE for idempotent, and so for safe to send again.
    const options = { method, path, headers, body, idempotent: false };
    dispatcher.dispatch(options, {
      onRequestStart(controller) {
        // Called just before the first byte. A caller who was told "no" must not be made wrong.
        if (deadline.aborted || sending) controller.abort(broken(delivered()));
        else sending = controller;
      },
      onResponseStart(_controller, status, replyHeaders) {
        const contentType = String(replyHeaders["content-type"] ?? "");
        head = { status, headers: replyHeaders, contentType };
        if (status >= 200 && status < 300) buffer = request.gather?.(contentType) ?? buffer;
        const length = Number(replyHeaders["content-length"]) || 0;
        buffer.reserve(length);
        pace = inTurns(length);
      },
      onResponseData(controller, chunk) {
        buffer.add(chunk);
        pace(controller, chunk.length);
      },
      onResponseEnd() {
        deadline.removeEventListener("abort", expire);
        resolve({ ...head, bytes: buffer.bytes() });
      },
      onResponseError(_controller, error) {
        deadline.removeEventListener("abort", expire);
        reject(error instanceof AsmError ? error : broken(delivered()));
      },
    });
  });
}
