import { createServer } from "node:http";
import { expect, it, onTestFinished } from "vitest";
import { connectToSlack } from "../../src/slack/connection.ts";
import { download } from "../../src/slack/download.ts";
import { createLog } from "../../src/telemetry/log.ts";
import { listen } from "../asm/loopback.ts";

it("follows a file's redirects, shows the token to Slack alone, and takes no login page", async () => {
  const seen = [];
  const serve = ({ url, headers }, response) => {
    seen.push([url, headers.authorization]);
    const location = { "/moved": "/away", "/away": `${elsewhere}/file`, "/loop": "/loop" }[url];
    if (location) response.writeHead(302, { location }).end();
    else response.end(url === "/file" ? "<template/>" : "\n<!DOCTYPE html><p>Sign in");
  };
  const slack = `http://127.0.0.1:${await listen(createServer(serve))}`;
  const elsewhere = `http://127.0.0.1:${await listen(createServer(serve))}`;
  const env = { SLACK_API_URL: `${slack}/api/`, SLACK_BOT_TOKEN: "xoxb-1" };
  const connection = connectToSlack(env, createLog("silent", []));
  onTestFinished(connection.close);

  expect(await download(connection, `${slack}/moved`)).toBe("<template/>");
  expect(seen).toEqual([
    ["/moved", "Bearer xoxb-1"],
    ["/away", "Bearer xoxb-1"],
    ["/file", undefined],
  ]);
  for (const path of ["/login", "/loop"]) {
    await expect(download(connection, slack + path)).rejects.toThrow("files:read");
  }
});
