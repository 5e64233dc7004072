import { readFileSync } from "node:fs";
import { Kysely, sql } from "kysely";
import { createCore } from "../../../src/store/migrations/001-core.ts";
import { createHealth } from "../../../src/store/migrations/002-health.ts";
import { postgresEngine } from "../../../src/store/postgres.ts";
import { sqliteEngine } from "../../../src/store/sqlite.ts";
import { createLog } from "../../../src/telemetry/log.ts";

/** A line is a row of the store, or a message as Slack then showed it. */
export const LINES = readFileSync(new URL("0.1.0.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

export const recordsOf = (name) =>
  LINES.filter(({ table }) => table === name).map(({ row }) => row.data);

/** Puts the appliance, Slack and the store as the release left them. For `startWorld`'s `before`. */
export async function leftByRelease(world) {
  stageLab(world);
  await fillStore(world.database.url, await repost(world.slack));
}

function stageLab({ appliance, skip }) {
  const ids = new Map(recordsOf("deployments").map(({ name, id }) => [name, id]));
  for (const { deploymentName } of appliance.deployments())
    if (!ids.has(deploymentName)) appliance.removeDeployment(deploymentName);
  const deploy = (name) =>
    appliance.startDeployment({ id: ids.get(name), name, template: "OneServer" });
  for (const name of ["web1", "web2", "web3"]) deploy(name);
  skip("11m");
  deploy("web4");
  for (const name of ["rack-11", "rack-12"]) appliance.setHealth(name, "RED");
  skip("1m");
}

/** Gives each message's new timestamp by its old one. */
async function repost({ apiUrl, botToken }) {
  const stamps = new Map();
  for (const { message } of LINES.filter((line) => line.message)) {
    const reply = await fetch(`${apiUrl}chat.postMessage`, {
      method: "POST",
      headers: { authorization: `Bearer ${botToken}`, "content-type": "application/json" },
      body: JSON.stringify({ ...message, ts: undefined, thread_ts: stamps.get(message.thread_ts) }),
    });
    stamps.set(message.ts, (await reply.json()).ts);
  }
  return stamps;
}

/** The tables are the release's too, so that the bot has to upgrade them. */
async function fillStore(url, stamps) {
  const engine = url.includes("://")
    ? postgresEngine(url, createLog("silent", []))
    : sqliteEngine(url);
  const db = new Kysely({ dialect: engine.dialect });
  await db.transaction().execute(async (tx) => {
    await createCore(tx, engine.name);
    await createHealth(tx);
    await sql`create table format (version integer not null)`.execute(tx);
    for (const { table, row } of LINES.filter((line) => line.table)) {
      const restamp = (key, value) => (key === "ts" ? stamps.get(value) : value);
      const values = row.data ? { ...row, data: JSON.stringify(row.data, restamp) } : row;
      // The stand-in numbers its payloads afresh, and new ones must not pass for repeats.
      const own = table === "inbox" && { key: `released:${row.key}` };
      await tx
        .insertInto(table)
        .values({ ...values, ...own })
        .execute();
    }
  });
  await db.destroy();
  await engine.close();
}

/** In its thread, where its buttons are. */
export const requestFor = ({ slack }, name) =>
  slack.allMessages().find(({ text }) => text === `Approval needed: Tear down ${name}`);
