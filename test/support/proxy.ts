import { createServer } from "node:http";
import { connect } from "node:net";
import { listen } from "../asm/loopback.ts";

/**
 * A CONNECT proxy that dials only loopback. With a `login` (`user:password`) it takes no other.
 * `sent` holds what went through it, by `host:port`.
 */
export async function startProxy(login) {
  const sent = new Map();
  const server = createServer().on("connect", ({ url, headers }, socket) => {
    const expected = login && `Basic ${btoa(login)}`;
    if (headers["proxy-authorization"] !== expected) return socket.end("HTTP/1.1 407 No\r\n\r\n");
    const onward = connect(Number(url.split(":")[1]), "127.0.0.1");
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    if (!sent.has(url)) sent.set(url, "");
    socket.on("data", (data) => sent.set(url, sent.get(url) + data));
    socket.pipe(onward).pipe(socket);
    for (const end of [socket, onward]) end.on("error", () => {});
  });
  return { host: `127.0.0.1:${await listen(server)}`, sent };
}
