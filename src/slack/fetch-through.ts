import { STATUS_CODES } from "node:http";
import type { FetchFunction } from "@slack/web-api";
import { type Dispatcher, request } from "undici";

/**
 * As much of `fetch` as Slack's SDK asks for. The real one builds web streams for each call, which
 * costs more than the rest of a short answer. No redirect is followed.
 */
export function fetchThrough(dispatcher: Dispatcher): FetchFunction {
  return async (url, { method = "GET", signal, ...init } = {}) => {
    const reply = await request(url, { method, signal, dispatcher, ...(await contentOf(init)) });
    // Read at once, because a body that the SDK leaves unread, as after a 429, holds its connection.
    const bytes = await reply.body.arrayBuffer();
    const text = async (): Promise<string> => new TextDecoder().decode(bytes);
    const headers = new Map(
      Object.entries(reply.headers).map(([name, value]) => [name, `${value}`]),
    );
    return {
      url: String(url),
      ok: reply.statusCode < 300,
      status: reply.statusCode,
      statusText: STATUS_CODES[reply.statusCode] ?? "",
      headers: {
        get: (name) => headers.get(name.toLowerCase()) ?? null,
        entries: () => headers.entries(),
      },
      arrayBuffer: async () => bytes,
      text,
      json: async (): Promise<unknown> => JSON.parse(await text()),
    };
  };
}

type Init = NonNullable<Parameters<FetchFunction>[1]>;

interface Content {
  headers: Record<string, string>;
  body: string | Uint8Array;
}

async function contentOf({ headers = {}, body = "" }: Init): Promise<Content> {
  if (typeof body === "string") return { headers, body };
  // An upload comes as Node's own FormData, which this undici does not know.
  const form = new Response(body);
  return {
    headers: { ...headers, ...Object.fromEntries(form.headers) },
    body: new Uint8Array(await form.arrayBuffer()),
  };
}
