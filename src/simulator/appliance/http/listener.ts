import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import type { RequestListener } from "node:http";
import { createServer } from "node:https";
import type { Duplex } from "node:stream";
import { generate } from "selfsigned";

const HOST = "127.0.0.1";
const DAY = 86_400_000;
/** Left to choose, OpenSSL may take P-384, which makes a handshake more than twice as dear. */
const CURVES = "X25519:prime256v1";

export interface Listener {
  url: string;
  /** The certificate, in PEM. It is its own authority. */
  ca: string;
  /** SHA-256, as `AB:CD:...`. */
  fingerprint: string;
  /** Drops every connection and refuses new ones. */
  unplug(): Promise<void>;
  /** Listens again, on the same port. */
  plugIn(): Promise<void>;
}

export type Certificate = Awaited<ReturnType<typeof generate>>;

export async function listen(
  wantedPort: number,
  { private: key, cert }: Certificate,
  onRequest: RequestListener,
): Promise<Listener> {
  const server = createServer(
    { key, cert, ecdhCurve: CURVES, keepAliveTimeout: 120_000 },
    onRequest,
  );
  const sockets = new Set<Duplex>();
  server.on("connection", (socket) => {
    sockets.add(socket);
    socket.on("close", () => sockets.delete(socket));
  });
  await once(server.listen(wantedPort, HOST), "listening");
  const address = server.address();
  const port = typeof address === "object" && address ? address.port : wantedPort;
  return {
    url: `https://${HOST}:${port}`,
    ca: cert,
    fingerprint: new X509Certificate(cert).fingerprint256,
    async unplug() {
      if (!server.listening) return;
      const closed = once(server.close(), "close");
      for (const socket of sockets) socket.destroy();
      await closed;
    },
    async plugIn() {
      if (!server.listening) await once(server.listen(port, HOST), "listening");
    },
  };
}

export function selfSignedCertificate(): Promise<Certificate> {
  return generate([{ name: "commonName", value: "Simulated appliance" }], {
    keyType: "ec",
    algorithm: "sha256",
    notBeforeDate: new Date(Date.now() - DAY),
    extensions: [
      { name: "basicConstraints", cA: true },
      {
        name: "subjectAltName",
        altNames: [
          { type: 7, ip: HOST },
          { type: 2, value: "localhost" },
        ],
      },
    ],
  });
}
