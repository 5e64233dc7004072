import { describe, expect, it } from "vitest";
import { message } from "../../src/slack/message.ts";
import { LATEST_FORMAT } from "../../src/store/migrate.ts";
import { ENGINES } from "../support/database.ts";
import { emptyDatabase } from "./stores.ts";

const entry = { actor: "U1", action: "teardown", outcome: "requested" };
const job = { type: "command", key: "k", user: "U1", origin: { surface: "command" }, text: "x" };

describe.each(ENGINES)("the store on %s", (engine) => {
  const opened = async () => {
    const database = await emptyDatabase(engine);
    return { database, store: await database.open() };
  };

  it("commits a change and its message together, or neither", async () => {
    const { store } = await opened();
    const failing = store.transaction(async (tx) => {
      await tx.audit.add(entry);
      await tx.outbox.post("C1", message("Never"));
      throw new Error("Called off");
    });
    await expect(failing).rejects.toThrow("Called off");
    expect([await store.audit.latest({}, 9), await store.queue.waiting()]).toEqual([[], []]);
  });

  it("lets no transaction in between another's check and its write", async () => {
    const { database, store } = await opened();
    const stores = engine === "postgres" ? [store, await database.open()] : [store];
    const addIfNone = async (tx) => {
      if ((await tx.audit.latest({}, 1)).length === 0) await tx.audit.add(entry);
    };
    await Promise.all(
      Array.from({ length: 40 }, (_, n) => stores[n % stores.length].transaction(addIfNone)),
    );
    expect(await store.audit.latest({}, 99)).toHaveLength(1);
  });

  it("takes a job once, keeps its first answer, and erases both when it is done", async () => {
    const { database, store } = await opened();
    expect([await store.inbox.add(job, 1), await store.inbox.add(job, 2)]).toEqual([true, false]);
    for (const text of ["First", "Second"]) await store.inbox.recordAnswer("k", message(text));
    expect((await store.inbox.answerOf("k")).text).toBe("First");
    await store.inbox.finish("k");
    expect(await database.query("select data, answer from inbox")).toEqual([
      { data: null, answer: null },
    ]);
    expect([await store.inbox.isDecided("k"), await store.inbox.add(job, 3)]).toEqual([
      true,
      false,
    ]);
  });

  it("merges redraws, keeps one that came during an edit, and grants an attempt once", async () => {
    const { store } = await opened();
    await store.outbox.show({ key: "a:1", channel: "C1" });
    for (const priority of ["urgent", "progress"]) await store.outbox.redraw("a:1", { priority });
    const [card, edit, ...rest] = await store.queue.waiting();
    expect([edit.priority > card.priority, rest]).toEqual([true, []]);
    await store.outbox.redraw("a:1");
    await store.queue.remove(edit);
    expect(await store.queue.waiting()).toHaveLength(2);
    const attempts = [1, 2].map((at) => store.queue.markAttempt(card, at));
    expect((await Promise.all(attempts)).sort()).toEqual([false, true]);
  });

  it("keeps any text as text", async () => {
    const { store } = await opened();
    const target = "a\0'; drop table audit; -- \ud83d \u{1F5D1}";
    await store.audit.add({ ...entry, target });
    expect(await store.audit.latest({ target }, 9)).toMatchObject([{ target }]);
  });

  it("refuses to change or delete the audit trail", async () => {
    const { database, store } = await opened();
    await store.audit.add(entry);
    const statements = ["update audit set actor = 'U2'", "delete from audit"];
    for (const statement of engine === "postgres" ? [...statements, "truncate audit"] : statements)
      await expect(database.query(statement)).rejects.toThrow("append-only");
  });

  it("refuses a newer release's format", async () => {
    const { database, store } = await opened();
    await store.close();
    await database.query(`update format set version = ${LATEST_FORMAT + 1}`);
    await expect(database.open()).rejects.toThrow("Run the newer release");
    expect(await database.query("select version from format")).toEqual([
      { version: LATEST_FORMAT + 1 },
    ]);
  });

  it("leaves no half of a migration that fails", async () => {
    const database = await emptyDatabase(engine);
    await database.query("create table silences (id text)");
    await expect(database.open()).rejects.toThrow("Cannot open the store");
    await database.query("drop table silences");
    expect(await (await database.open()).isAnswering()).toBe(true);
  });
});
