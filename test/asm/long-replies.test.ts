import { describe, expect, it } from "vitest";
import { failureOf, scripted } from "./loopback.ts";
import { selfSigned } from "./self-signed.ts";

const KIB = 1024;
const HEAD =
  "HTTP/1.1 200 OK\r\ncontent-type: application/json\r\nx-dell-collection-total-count: 1";

const FRAMINGS = {
  "a length": (body) => `content-length: ${body.length}\r\n\r\n${body}`,
  chunks: (body) =>
    `transfer-encoding: chunked\r\n\r\n${body.length.toString(16)}\r\n${body}\r\n0\r\n\r\n`,
  "the end of the connection": (body) => `connection: close\r\n\r\n${body}`,
};

const bodyOf = (size) => `${'[{"refId":"d1"}'.padEnd(size - 1)}]`;

// Over TLS, the last bytes and the end of the connection can arrive in one read.
const certificate = await selfSigned();
const closingAfter = (text) =>
  scripted(({ response }) => void response.socket.end(text), {
    certificate,
    tls: { ca: certificate.cert },
  });

describe.each(Object.entries(FRAMINGS))("a long reply framed by %s", (_name, frame) => {
  it.each([128 * KIB, 128 * KIB + 1, 1024 * KIB])(
    "is whole at %i bytes, though the appliance hangs up at once",
    async (size) => {
      const { client, calls } = await closingAfter(`${HEAD}\r\n${frame(bodyOf(size))}`);
      expect(await client.devices.list()).toMatchObject({ items: [{ id: "d1" }], complete: true });
      expect(calls).toHaveLength(1);
    },
  );

  it("fails when it is cut off", async () => {
    const whole = `${HEAD}\r\n${frame(bodyOf(1024 * KIB))}`;
    const { client } = await closingAfter(whole.slice(0, 700 * KIB));
    expect((await failureOf(client.devices.list())).kind).toMatch(/unreachable|bad-reply/);
  });
});
