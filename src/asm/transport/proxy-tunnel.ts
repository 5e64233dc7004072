import { Socket } from "node:net";
import { unescape as percentDecode } from "node:querystring";
import { Client } from "undici";
import { unsent } from "../error.ts";

function authorization({ username, password }: URL): Record<string, string> {
  if (!username) return {};
  const login = Buffer.from(percentDecode(`${username}:${password}`)).toString("base64");
  return { "proxy-authorization": `Basic ${login}` };
}

/** A raw connection to `authority` (host:port), so that TLS still runs from end to end. */
export async function openTunnel(
  proxy: URL,
  authority: string,
  timeoutMs: number,
): Promise<Socket> {
  const client = new Client(proxy.origin, { connectTimeout: timeoutMs, headersTimeout: timeoutMs });
  const headers = { host: authority, ...authorization(proxy) };
  const answer = await client.connect({ path: authority, headers }).catch(() => undefined);
  await client.destroy();
  if (!answer) {
    throw unsent("unreachable", `The proxy ${proxy.host} did not answer. Check the proxy setting.`);
  }
  const { socket, statusCode } = answer;
  if (statusCode === 200 && socket instanceof Socket) return socket;
  socket.on("error", () => {}).destroy();
  const refusal = `The proxy ${proxy.host} refused a connection to ${authority} (HTTP ${statusCode})`;
  throw unsent("unreachable", `${refusal}. Check the proxy's login and rules.`);
}
