import { z } from "zod";
import { deploymentKey, trackedSchema } from "./deployment-record.ts";
import { forwardingNote } from "./deployments.ts";
import { decode, decodeRows } from "./json.ts";
import { FOR_GOOD } from "./notes.ts";
import { mergeDeployments, mergeDevices } from "./rename-merges.ts";
import { Revisions } from "./revisions.ts";
import { silenceSchema } from "./silences.ts";
import type { Queries } from "./store.ts";
import type { Database } from "./tables.ts";

/** The appliances of the config, by name. */
export type Lineage = Readonly<Record<string, { formerly: readonly string[] }>>;
/** An appliance's present name, by each name that it has had. */
export type Renames = ReadonlyMap<string, string>;

interface Move {
  db: Database;
  tx: Queries;
  from: string;
  to: string;
}

type Keys = Map<string, string>;

const NOTE = "renames";
const renamesSchema = z.array(z.tuple([z.string(), z.string()]));
const anyRecord = z.record(z.string(), z.unknown());
const cardOf = (key: string): string => `deployment:${key}`;

/**
 * Gives each appliance the records of its former names. Call this in a transaction. It gives all
 * the renames that the store has seen, since old messages and the audit trail keep the old names.
 */
export async function adoptFormerNames(
  db: Database,
  tx: Queries,
  appliances: Lineage,
): Promise<Renames> {
  const known = (await tx.notes.get(NOTE, renamesSchema)) ?? [];
  const renames = new Map(known);
  for (const [from, to] of known.filter(([former]) => Object.hasOwn(appliances, former))) {
    await stopForwarding({ db, tx, from, to });
    renames.delete(from);
  }
  for (const [to, { formerly }] of Object.entries(appliances)) {
    for (const from of formerly) {
      await rename({ db, tx, from, to });
      for (const [earlier, later] of renames) if (later === from) renames.set(earlier, to);
      renames.set(from, to);
    }
  }
  const isChanged = JSON.stringify([...renames]) !== JSON.stringify(known);
  if (isChanged) await tx.notes.put(NOTE, [...renames], FOR_GOOD);
  return renames;
}

async function rename(move: Move): Promise<void> {
  const keys = await moveDeployments(move);
  await moveWork(move, "operations", keys);
  for (const { id } of await move.tx.incidents.open([{ name: move.from }]))
    await move.tx.outbox.redraw(`incident:${id}`, { priority: "progress" });
  await moveWork(move, "incidents", keys);
  await moveSilences(move, keys);
  await moveNotes(move, keys);
  await moveDevices(move);
  await moveProgress(move);
}

/** For a former name that is in use again, and so needs its keys back. */
async function stopForwarding({ db, tx, from, to }: Move): Promise<void> {
  const query = db.selectFrom("deployments").select("data").where("appliance", "=", to);
  for (const { id } of decodeRows(trackedSchema, await query.execute()))
    await tx.notes.remove(forwardingNote(deploymentKey(from, id)));
}

function rekey(text: string, keys: Keys): string {
  return text.replace(/\b[0-9a-f]{32}\b/g, (key) => keys.get(key) ?? key);
}

/** A deployment's key follows from the name, so it changes too. Gives the new keys by the old. */
async function moveDeployments({ db, tx, from, to }: Move): Promise<Keys> {
  const removal = db.deleteFrom("deployments").where("appliance", "=", from);
  const keys: Keys = new Map();
  for (const former of decodeRows(trackedSchema, await removal.returning("data").execute())) {
    const key = deploymentKey(to, former.id);
    const moved = { ...former, key, appliance: to };
    const present = await tx.deployments.get(key);
    const isTold = (await tx.cards.get(cardOf(key))) !== undefined;
    await tx.deployments.save(present ? mergeDeployments(moved, present, isTold) : moved);
    await tx.notes.put(forwardingNote(former.key), key, FOR_GOOD);
    keys.set(former.key, key);
  }
  if (keys.size === 0) return keys;
  await new Revisions(db, "deployments", new Map()).advance(from);
  await moveThreads(db, tx, keys);
  for (const { key } of await tx.deployments.list(to))
    await tx.outbox.redraw(cardOf(key), { priority: "progress" });
  return keys;
}

/** Of two threads, the older goes on. The other takes the former key, and points to it. */
async function moveThreads(db: Database, tx: Queries, keys: Keys): Promise<void> {
  const moves = new Map(keys);
  const doubled: [string, string][] = [];
  for (const [former, key] of keys) {
    const [one, other] = [await tx.cards.get(cardOf(former)), await tx.cards.get(cardOf(key))];
    if (!other) continue;
    if (one) doubled.push([former, key]);
    const isOlder = Number(one?.posted?.ts ?? Infinity) < Number(other.posted?.ts ?? Infinity);
    if (isOlder) moves.set(key, former);
    else moves.delete(former);
  }
  await rekeyRows(db, "cards", "key", moves);
  await rekeyRows(db, "outbox", "id", moves);

  for (const [former, key] of doubled) {
    const link = { card: cardOf(key), label: "Follow it in its first thread" };
    const news = "This deployment got a second card while its appliance was renamed.";
    const text = `${news} This one is not kept up.`;
    await tx.outbox.reply(
      cardOf(former),
      { text, blocks: [{ type: "section", text: { type: "plain_text", text } }] },
      { link },
    );
  }
}

/** All go before any comes back, since two may be changing places. */
async function rekeyRows(
  db: Database,
  table: "cards" | "outbox",
  id: "key" | "id",
  keys: Keys,
): Promise<void> {
  const changed = [];
  for (const row of await db.selectFrom(table).selectAll().execute()) {
    const json = JSON.stringify(row);
    if (rekey(json, keys) === json) continue;
    await db.deleteFrom(table).where(id, "=", row[id]).execute();
    changed.push(JSON.parse(rekey(json, keys)));
  }
  for (const row of changed) await db.insertInto(table).values(row).execute();
}

async function moveWork(
  { db, from, to }: Move,
  table: "operations" | "incidents",
  keys: Keys,
): Promise<void> {
  const query = db.selectFrom(table).select(["id", "data"]).where("appliance", "=", from);
  for (const { id, data } of await query.execute()) {
    const record = decode(anyRecord, rekey(data, keys));
    const moved = { appliance: to, data: JSON.stringify({ ...record, appliance: to }) };
    await db.updateTable(table).set(moved).where("id", "=", id).execute();
  }
}

async function moveSilences({ db, tx, from, to }: Move, keys: Keys): Promise<void> {
  for (const { data } of await db.selectFrom("silences").select("data").execute()) {
    const silence = decode(silenceSchema, rekey(data, keys));
    if (!silence.appliances.includes(from)) continue;
    const appliances = [...new Set(silence.appliances.map((name) => (name === from ? to : name)))];
    const label = silence.scope.kind === "appliance" ? to : silence.label;
    await tx.silences.save({ ...silence, appliances, label });
  }
}

/** A note that is about an appliance has the id `KIND:NAME`. Others may have a key in theirs. */
async function moveNotes({ db, from, to }: Move, keys: Keys): Promise<void> {
  const rows = await db.selectFrom("notes").select("id").execute();
  const ids = new Set(rows.map(({ id }) => id));
  for (const id of ids) {
    const [kind, subject] = id.split(":");
    const moved = id === `${kind}:${from}` ? `${kind}:${to}` : rekey(id, keys);
    if (ids.has(moved) || id === forwardingNote(subject ?? "")) continue;
    await db.updateTable("notes").set({ id: moved }).where("id", "=", id).execute();
  }
}

/** A list that was read under the present name is the newer, and says which devices there are. */
async function moveDevices({ tx, from, to }: Move): Promise<void> {
  const former = await tx.devices.fleet(from);
  if (former.all.length === 0) return;
  const present = await tx.devices.fleet(to);
  const merged = present.all.flatMap((device) => {
    const twin = former.byId.get(device.id);
    return twin ? [mergeDevices(twin, device)] : [];
  });
  const changed = present.all.length === 0 ? former.all : merged;
  await tx.devices.apply(to, { changed, removed: [] });
  await tx.devices.apply(from, { changed: [], removed: [...former.byId.keys()] });
}

/** What the present name has not yet learned, such as that this is no first start, is filled in. */
async function moveProgress({ db, tx, from, to }: Move): Promise<void> {
  for (const resource of ["deployments", "devices"] as const) {
    const former = await tx.sweeps.get(from, resource);
    const present = await tx.sweeps.get(to, resource);
    if (former && present?.readAt === undefined)
      await tx.sweeps.save(to, resource, { ...former, ...present });
  }
  const [former, present] = [await tx.watches.get(from), await tx.watches.get(to)];
  if (present.seenAt === undefined && Object.keys(former).length > 0)
    await tx.watches.save(to, { ...former, ...present });
  await db.deleteFrom("sweeps").where("appliance", "=", from).execute();
  await db.deleteFrom("watches").where("appliance", "=", from).execute();
}
