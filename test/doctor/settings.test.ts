import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { closedPort } from "../asm/loopback.ts";
import { folderWith } from "../support/program.ts";
import { like, setUp } from "./examination.ts";

describe("doctor, on the settings", () => {
  it("checks the appliance before there is a Slack app", async () => {
    const { doctor } = await setUp();
    const report = await doctor({ env: { SLACK_BOT_TOKEN: "", SLACK_APP_TOKEN: "" } });
    expect(report.failed).toEqual([like(/SLACK_BOT_TOKEN is not set.*SLACK_APP_TOKEN is not/)]);
    expect(report.ok).toContainEqual(like(/Its replies decode/));
  });

  it("warns of a retention that was meant in months", async () => {
    const { doctor } = await setUp({ until: "Settings" });
    const { warning } = await doctor({ config: { retention: "3M" } });
    expect(warning).toEqual([like(/erased after 3m.*give days/)]);
  });

  it("checks the tokens while the config file is wrong", async () => {
    const { doctor } = await setUp();
    const report = await doctor({ config: { protcted: [] }, env: { PORT: "none" } });
    expect(report.failed).toEqual([like(/PORT must/), like(/bot.yml:\d+: protcted .*"protected"/)]);
    expect(report.ok).toContainEqual(like(/SLACK_BOT_TOKEN works/));
    expect(report.unchecked).toContain("These need a valid config file.");
  });

  it("connects to nothing when the proxy setting is wrong", async () => {
    const { slack, appliance, doctor } = await setUp();
    const report = await doctor({ env: { HTTPS_PROXY: "socks5://127.0.0.1" } });
    expect(report.failed).toEqual([like(/HTTPS_PROXY must/)]);
    expect([...slack.calls, ...appliance.requests]).toEqual([]);
  });
});

describe("doctor, on the store", () => {
  it.each([
    ["notes.txt", /not a database.*DATABASE_URL/],
    ["notes.txt/bot.db", /notes.txt is not a folder.*DATABASE_URL/],
    [".", /it is a folder.*DATABASE_URL/],
  ])("refuses %s, and leaves it as it is", async (name, pattern) => {
    const { doctor } = await setUp({ until: "Store" });
    const notes = "These are somebody's notes. ".repeat(20);
    const folder = folderWith({ "notes.txt": notes });
    onTestFinished(folder.remove);
    const report = await doctor({ env: { DATABASE_URL: join(folder.path, name) } });
    expect(report.failed).toEqual([like(pattern)]);
    expect(readFileSync(join(folder.path, "notes.txt"), "utf8")).toBe(notes);
  });

  it.each([
    ["postgres://", /PostgreSQL: connect ECONNREFUSED/],
    ["postgres:/", /must be a file's path or start with postgres:\/\//],
    ["mysql://", /must be a file's path or start with postgres:\/\//],
  ])("fails a %s that it cannot reach, and prints no password", async (scheme, pattern) => {
    const { doctor } = await setUp({ until: "Store" });
    const DATABASE_URL = `${scheme}bot:hunter2@127.0.0.1:${await closedPort()}/bot`;
    const report = await doctor({ env: { DATABASE_URL } });
    expect(report.failed).toEqual([like(pattern)]);
    expect(JSON.stringify(report)).not.toContain("hunter2");
  });

  it("warns of a store that a restart would lose", async () => {
    const { doctor } = await setUp({ until: "Store" });
    const report = await doctor({ env: { DATABASE_URL: ":memory:" } });
    expect(report.warning).toEqual([like(/in memory/)]);
  });
});
