import type { Socket } from "node:net";
import { buildConnector } from "undici";
import { type AsmError, unsent } from "../error.ts";
import { openTunnel } from "./proxy-tunnel.ts";

export interface Route {
  url: URL;
  proxy: URL | undefined;
  ca: string | undefined;
  timeoutMs: number;
}

export function webUrl(text: string, what: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === "https:" || url?.protocol === "http:") return url;
  throw unsent("rejected", `The ${what} URL must start with https:// or http://.`);
}

export function proxyUrl(text: string | undefined): URL | undefined {
  return text ? webUrl(text, "proxy's") : undefined;
}

function connectFailure({ host }: URL, error: Error): AsmError {
  const code = "code" in error ? String(error.code) : "no error code";
  if (code === "ENOTFOUND" || code.startsWith("EAI_")) {
    return unsent("dns", `The name ${host} does not resolve. Check the URL and DNS.`);
  }
  if (code === "UND_ERR_CONNECT_TIMEOUT" || code === "ETIMEDOUT") {
    return unsent("timeout", `Connecting to ${host} timed out. Check the network and firewall.`);
  }
  if (code.startsWith("ERR_SSL_") || code === "EPROTO") {
    return unsent("certificate", `TLS with ${host} failed (${code}). Check the URL's port.`);
  }
  return unsent("unreachable", `Cannot connect to ${host} (${code}). Check that it is running.`);
}

/** Connects and shakes hands. The caller must check the certificate before writing anything. */
export async function openUncheckedSocket({ url, proxy, ca, timeoutMs }: Route): Promise<Socket> {
  const { protocol, host } = url;
  const port = url.port || (protocol === "https:" ? "443" : "80");
  const tunnel = proxy && (await openTunnel(proxy, `${url.hostname}:${port}`, timeoutMs));
  if (tunnel && protocol === "http:") return tunnel;
  const connect = buildConnector({
    ...(ca ? { ca } : {}),
    timeout: timeoutMs,
    rejectUnauthorized: false,
    // A resumed session shows no certificate, which would leave nothing to check.
    maxCachedSessions: 0,
  });
  const hostname = url.hostname.replace(/^\[|\]$/g, "");
  const target = { protocol, host, hostname, port, ...(tunnel && { httpSocket: tunnel }) };
  return new Promise((resolve, reject) => {
    connect(target, (error, socket) =>
      error ? reject(connectFailure(url, error)) : resolve(socket),
    );
  });
}
