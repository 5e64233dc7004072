import { fetch, type Response } from "undici";
import { decodeText } from "../text/decode-text.ts";
import { Refusal } from "../text/refusal.ts";
import { type Connection, SLACK_TIMEOUT } from "./connection.ts";

export const LARGEST_DOWNLOAD_MB = 4;
const MOST_BYTES = LARGEST_DOWNLOAD_MB * 1024 * 1024;
const MOST_REDIRECTS = 5;
const WEB_PAGE = /^\s*<(!doctype html|html)\b/i;

/** The text of a file that someone put into a form. */
export async function download(connection: Connection, address: string): Promise<string> {
  if (!URL.canParse(address) || !isSlack(connection, new URL(address))) {
    throw new Refusal("invalid", "That file is not kept by Slack. Upload it from your computer.");
  }
  try {
    const { status, headers, body } = await follow(connection, new URL(address));
    // Slack answers a caller that may not read the file with its login page, and status 200.
    if (status === 200 && body && !headers.get("content-type")?.includes("html")) {
      const text = textOf(await bytesOf(body));
      if (!WEB_PAGE.test(text)) return text;
    } else await body?.cancel();
  } catch (error) {
    if (error instanceof Refusal) throw error;
  }
  const advice = "Check that it was not deleted, and that the Slack app has the files:read scope.";
  throw new Refusal("unavailable", `Slack did not hand over the file. ${advice}`);
}

/** Follows redirects itself, since fetch would drop the token between two of Slack's hosts. */
async function follow(connection: Connection, first: URL): Promise<Response> {
  const { web, dispatcher } = connection;
  const signal = AbortSignal.timeout(SLACK_TIMEOUT);
  for (let url = first, hops = 0; ; hops++) {
    const headers = isSlack(connection, url) ? { authorization: `Bearer ${web.token}` } : {};
    const response = await fetch(url, { dispatcher, headers, redirect: "manual", signal });
    const location = response.headers.get("location");
    if (response.ok || !location || hops === MOST_REDIRECTS) return response;
    url = new URL(location, url);
    if (url.protocol !== first.protocol) return response;
    await response.body?.cancel();
  }
}

/** The only hosts that are shown the bot's token. */
function isSlack({ web }: Connection, { origin, protocol, host }: URL): boolean {
  const api = new URL(web.slackApiUrl);
  return origin === api.origin || (protocol === "https:" && host.endsWith(`.${api.hostname}`));
}

async function bytesOf(body: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > MOST_BYTES) {
      const next = "Use the appliance's own web pages for a larger one.";
      throw new Refusal("limit", `A file can have up to ${LARGEST_DOWNLOAD_MB} MB. ${next}`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function textOf(bytes: Buffer): string {
  const text = decodeText(bytes);
  if (text?.trim() && !text.includes("\0")) return text;
  const fault = text?.trim() === "" ? "is empty" : "is not text in UTF-8 or UTF-16";
  throw new Refusal("invalid", `That file ${fault}. Check that it is the right one.`);
}
