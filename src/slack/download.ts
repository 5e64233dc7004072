import { isUtf8 } from "node:buffer";
import { fetch } from "undici";
import { Refusal } from "../refusal.ts";
import { type Connection, SLACK_TIMEOUT } from "./connection.ts";

export const LARGEST_DOWNLOAD_MB = 4;
const MOST_BYTES = LARGEST_DOWNLOAD_MB * 1024 * 1024;

/** The text of a file that someone put into a form. */
export async function download({ web, dispatcher }: Connection, address: string): Promise<string> {
  // The request carries the bot's token, so it goes to Slack alone, and follows no redirect.
  const api = new URL(web.slackApiUrl);
  const origin = URL.canParse(address) ? new URL(address).origin : undefined;
  if (origin !== api.origin && origin !== `https://files.${api.hostname}`) {
    throw new Refusal("invalid", "That file is not kept by Slack. Upload it from your computer.");
  }
  try {
    const { status, headers, body } = await fetch(address, {
      dispatcher,
      headers: { authorization: `Bearer ${web.token}` },
      redirect: "manual",
      signal: AbortSignal.timeout(SLACK_TIMEOUT),
    });
    // Slack answers a caller that may not read the file with its login page.
    if (status === 200 && body && !headers.get("content-type")?.includes("html")) {
      return textOf(await bytesOf(body));
    }
    await body?.cancel();
  } catch (error) {
    if (error instanceof Refusal) throw error;
  }
  const advice = "Check that it was not deleted, and that the Slack app has the files:read scope.";
  throw new Refusal("unavailable", `Slack did not hand over the file. ${advice}`);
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
  if (bytes.length > 0 && isUtf8(bytes) && !bytes.includes(0)) return bytes.toString();
  throw new Refusal(
    "invalid",
    "That file is empty or is not text. Check that it is the right one.",
  );
}
