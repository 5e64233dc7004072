import type { Socket } from "node:net";
import { TLSSocket } from "node:tls";
import { unsent } from "../error.ts";
import { openUncheckedSocket, proxyUrl, type Route, webUrl } from "./socket.ts";

export interface PeerCertificate {
  /** SHA-256, in the form that `tls.fingerprint` takes. */
  fingerprint: string;
  subject: string;
  issuer: string;
  validFrom: number;
  validTo: number;
  /** Whether a CA that this machine trusts vouches for it, under the URL's host name. */
  isTrusted: boolean;
}

export function isPinned(shown: string, pin: string): boolean {
  const hexOf = (fingerprint: string): string => fingerprint.replace(/[:\s]/g, "").toUpperCase();
  return hexOf(shown) === hexOf(pin);
}

function distrust(socket: TLSSocket, route: Route, pin: string | undefined): string | undefined {
  const shown = socket.getPeerCertificate().fingerprint256 ?? "unknown";
  if (pin !== undefined && !isPinned(shown, pin)) {
    return `is not the pinned one: its fingerprint is ${shown}. If it was replaced on purpose, update tls.fingerprint`;
  }
  const pinSuffices = pin !== undefined && route.ca === undefined;
  if (pinSuffices || socket.authorized) return undefined;
  return `is not trusted (${socket.authorizationError}). Set tls.ca, or pin its fingerprint ${shown} as tls.fingerprint`;
}

/** HTTP gets the socket only after the check, so no byte of a request can reach an impostor. */
export async function openTrustedSocket(route: Route, pin: string | undefined): Promise<Socket> {
  const socket = await openUncheckedSocket(route);
  const problem = socket instanceof TLSSocket && distrust(socket, route, pin);
  if (!problem) return socket;
  socket.destroy();
  throw unsent("certificate", `The certificate of ${route.url.host} ${problem}.`);
}

/** Reads a server's certificate without trusting it, and sends no request. */
export async function peerCertificate(
  url: string,
  options: { proxy?: string | undefined; timeoutMs?: number | undefined } = {},
): Promise<PeerCertificate> {
  const socket = await openUncheckedSocket({
    url: webUrl(url, "appliance's"),
    proxy: proxyUrl(options.proxy),
    ca: undefined,
    timeoutMs: options.timeoutMs ?? 10_000,
  });
  const certificate = socket instanceof TLSSocket ? socket.getPeerX509Certificate() : undefined;
  const isTrusted = socket instanceof TLSSocket && socket.authorized;
  socket.destroy();
  if (!certificate) throw unsent("certificate", "It shows no certificate. Use an https:// URL.");
  const oneLine = (name: string | undefined): string => (name ?? "").replaceAll("\n", ", ");
  return {
    fingerprint: certificate.fingerprint256,
    subject: oneLine(certificate.subject),
    issuer: oneLine(certificate.issuer),
    validFrom: Date.parse(certificate.validFrom),
    validTo: Date.parse(certificate.validTo),
    isTrusted,
  };
}
