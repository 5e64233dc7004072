import { copyFileSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { Kysely, sql } from "kysely";
import Libsql from "libsql";
import { expect, it, onTestFinished } from "vitest";
import { migrate } from "../../src/store/migrate.ts";
import { sqliteEngine } from "../../src/store/sqlite.ts";
import { createStore } from "../../src/store/store.ts";
import { emptyDatabase } from "./stores.ts";

const bytesOf = (file) =>
  [file, `${file}-wal`].map((each) => (existsSync(each) ? readFileSync(each, "hex") : ""));

it.each(["delete", "wal"])(
  "leaves a newer release's %s file as it was, byte for byte, even after its crash",
  async (mode) => {
    const [original, copy] = [await emptyDatabase("sqlite"), await emptyDatabase("sqlite")];
    const newer = new Libsql(original.url);
    newer.exec(`pragma journal_mode = ${mode};
      create table format (version integer); insert into format values (999)`);
    for (const suffix of mode === "wal" ? ["", "-wal"] : [""])
      copyFileSync(original.url + suffix, copy.url + suffix);
    newer.close();

    const before = bytesOf(copy.url);
    await expect(copy.open()).rejects.toThrow("has format 999");
    expect(bytesOf(copy.url)).toEqual(before);
    expect(existsSync(`${copy.url}.lock`)).toBe(false);
  },
);

it("refuses a second process that reaches the file through a link", async () => {
  const [first, second] = [await emptyDatabase("sqlite"), await emptyDatabase("sqlite")];
  await first.open();
  symlinkSync(first.url, second.url);
  await expect(second.open().then(() => "opened")).rejects.toThrow("Another asm-bot is using");
});

it("names a full disk as the cause, and works again when there is room", async () => {
  const engine = sqliteEngine((await emptyDatabase("sqlite")).url);
  const db = new Kysely({ dialect: engine.dialect });
  const store = createStore(db, engine, Date.now);
  onTestFinished(() => store.close());
  engine.claim();
  await migrate(db, engine);
  const write = () => store.transaction((tx) => tx.notes.put("big", "x".repeat(99_999), 1000));

  await sql`pragma max_page_count = 1`.execute(db);
  await expect(write()).rejects.toThrow("database or disk is full");
  await sql`pragma max_page_count = 9999`.execute(db);
  await write();
  expect(await db.selectFrom("notes").select("id").execute()).toContainEqual({ id: "big" });
});
