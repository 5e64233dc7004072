import { once } from "node:events";
import { createServer } from "node:http";
import { Agent } from "undici";
import { expect, it, onTestFinished } from "vitest";
import { fetchThrough } from "../../src/slack/fetch-through.ts";

it("follows no redirect, and frees its connection though nobody reads the body", async () => {
  const paths = [];
  const server = createServer((request, response) => {
    paths.push(request.url);
    const status = Number(request.url.slice(1));
    response.writeHead(status, { Location: "/200", "Retry-After": "7" }).end("é".repeat(200_000));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const dispatcher = new Agent({ connections: 1 });
  onTestFinished(() => dispatcher.destroy().then(() => void server.close()));
  const post = (status) =>
    fetchThrough(dispatcher)(`http://127.0.0.1:${server.address().port}/${status}`, {
      method: "POST",
    });

  const refused = await post(429);
  expect(refused).toMatchObject({ ok: false, status: 429, statusText: "Too Many Requests" });
  expect(["Retry-After", "etag"].map(refused.headers.get)).toEqual(["7", null]);
  expect(await post(302)).toMatchObject({ ok: false, status: 302 });
  expect(await (await post(200)).text()).toBe("é".repeat(200_000));
  expect(paths).toEqual(["/429", "/302", "/200"]);
});
