import { setImmediate as nextTurn } from "node:timers/promises";
import { unlessMissing } from "../../asm/error.ts";
import { AsmError, type Deployment, isRunning, type Listing } from "../../asm/index.ts";
import type { Appliance } from "../../config/appliances.ts";
import { lacks } from "../../operations/records/evidence.ts";
import { isWhole, listingProblem } from "../../operations/records/listing-problem.ts";
import {
  asFault,
  listUnreadable,
  skippedRow,
  unreadable,
} from "../../operations/records/unreadable.ts";
import type { Needs, Services } from "../../operations/services.ts";
import { isUnderway } from "../../operations/states.ts";
import { deploymentKey, type Tracked } from "../../store/deployment-record.ts";
import type { Queries } from "../../store/store.ts";
import type { Reading, Unreadable } from "../../store/sweeps.ts";
import { pack } from "../../text/pack.ts";
import { rowMark } from "./decide.ts";
import { recordGone, recordSighting } from "./record.ts";
import { listedDigest } from "./summary.ts";

const READS_AT_ONCE = 4;
const DIGESTS_A_TURN = 50;

/** A deployment that must be read by id: list rows have no log. */
interface Suspect {
  id: string;
  name: string;
  /** Undefined if the list lacks it. */
  listed: string | undefined;
}

interface Failure extends Suspect {
  fault: string;
}

interface Look extends Suspect {
  /** It showed how the deployment stands, or that it has gone. */
  isSeen: boolean;
  fault?: string;
}

/** Lists an appliance's deployments, and reads by id only those that run or have changed. */
export async function compareDeployments(
  services: Services,
  appliance: Appliance,
  onStep: () => void,
): Promise<Reading> {
  const { store } = services;
  // Read before the list, so that one stored meanwhile is not taken for missing from it.
  const stored = await store.deployments.list(appliance.name);
  const listing = await appliance.client.deployments.list();
  const settled = await longSettled(store, appliance, listing, stored);
  if (settled.length > 0) await adoptQuietly(services, appliance, settled);

  const all = await suspects(services, appliance, stored, listing.items);
  const rest = all.filter(({ id }) => !settled.some((row) => row.id === id));
  const looks: Look[] = [];
  for (const batch of pack(rest, { size: READS_AT_ONCE, sizeOf: () => 1 })) {
    onStep();
    const pending = batch.map((each) => examine(services, appliance, each, listing));
    looks.push(...(await Promise.all(pending)));
  }
  const failures = looks.filter((look): look is Look & Failure => look.fault !== undefined);
  const unseen = looks.filter(({ isSeen }) => !isSeen).map(({ id }) => id);
  return { ...resultOf(listing, failures, stored), unseen };
}

function resultOf(
  listing: Listing<Deployment>,
  failures: readonly Failure[],
  stored: readonly Tracked[],
): Reading {
  const skipped = listing.skipped.map(skippedRow);
  const untold = failures.filter(({ name }) => !skipped.some(({ names }) => names.includes(name)));
  const damageOf = (each: Failure): Unreadable => unreadable(each, each.fault);
  const problems = [listingProblem(listing), listUnreadable(untold.map(damageOf), " by id")];
  // One that is stored can still be found by its name.
  const strangers = untold.filter(({ id }) => !stored.some((each) => each.id === id));
  return {
    isComplete: isWhole(listing),
    problem: problems.filter(Boolean).join(" ") || undefined,
    unreadable: [...skipped, ...strangers.map(damageOf)],
  };
}

/** Those that had ended at the first start. Until every row is read, more of them can turn up. */
async function longSettled(
  { sweeps, watches }: Pick<Queries, "sweeps" | "watches">,
  { name: appliance }: Appliance,
  { items }: Listing<Deployment>,
  stored: readonly Tracked[],
): Promise<Deployment[]> {
  const last = await sweeps.get(appliance, "deployments");
  const { readAt, completeAt, unreadable: unread = [] } = last ?? {};
  if (completeAt !== undefined && unread.length === 0) return [];
  const { firstSeenAt = readAt ?? 0 } = await watches.get(appliance);
  const known = new Set(stored.map(({ id }) => id));
  const isOld = (row: Deployment): boolean =>
    readAt === undefined || (rowMark(row) || firstSeenAt) < firstSeenAt;
  // Once a list has been whole, only a record that was unreadable then can be old.
  const wasHidden = ({ name }: Deployment): boolean =>
    completeAt === undefined || unread.some(({ names }) => (names[0] ?? name) === name);
  return items.filter(
    (row) => wasHidden(row) && !known.has(row.id) && !isRunning(row.status) && isOld(row),
  );
}

async function adoptQuietly(
  services: Needs<"config" | "now" | "paging" | "store">,
  appliance: Appliance,
  rows: Deployment[],
): Promise<void> {
  await services.store.transaction(async (tx) => {
    for (const deployment of rows) {
      if (await tx.deployments.get(deploymentKey(appliance.name, deployment.id))) continue;
      const look = { deployment, listed: listedDigest(deployment), isFirstSweep: true };
      await recordSighting(services, tx, appliance, look);
    }
  });
}

async function suspects(
  { store }: Needs<"store">,
  appliance: Appliance,
  stored: readonly Tracked[],
  rows: Deployment[],
): Promise<Suspect[]> {
  const open = await store.operations.open(appliance.name);
  const busy = new Set(
    open.filter(({ state }) => isUnderway(state)).map((each) => each.deploymentId),
  );
  const listed = await digestsOf(rows);
  const isAtRest = ({ id, run, listed: was }: Tracked): boolean =>
    !run.isOpen && !busy.has(id) && was !== undefined && was === listed.get(id);
  const atRest = new Set(stored.filter(isAtRest).map(({ id }) => id));
  const names = new Map([...rows, ...stored].map(({ id, name }) => [id, name]));
  return [...names]
    .filter(([id]) => !atRest.has(id))
    .map(([id, name]) => ({ id, name, listed: listed.get(id) }));
}

async function digestsOf(rows: Deployment[]): Promise<Map<string, string>> {
  const digests = new Map<string, string>();
  for (const row of rows) {
    digests.set(row.id, listedDigest(row));
    if (digests.size % DIGESTS_A_TURN === 0) await nextTurn();
  }
  return digests;
}

/** Gives the fault, if this one could not be read. The others go on. */
async function examine(
  services: Needs<"config" | "now" | "paging" | "store">,
  appliance: Appliance,
  suspect: Suspect,
  listing: Listing<Deployment>,
): Promise<Look> {
  const { id, name, listed } = suspect;
  try {
    const deployment = await appliance.client.deployments.read(id).catch(unlessMissing);
    const isGone = !deployment && lacks(listing, id, name);
    await services.store.transaction(async (tx) => {
      if (deployment) await recordSighting(services, tx, appliance, { deployment, listed });
      if (isGone) await recordGone(services, tx, appliance, deploymentKey(appliance.name, id));
    });
    const isSeen = deployment ? deployment.status !== "unknown" : isGone;
    if (deployment || listed === undefined) return { ...suspect, isSeen };
    return { ...suspect, isSeen, fault: "the appliance lists it, but does not find it when asked" };
  } catch (error) {
    if (error instanceof AsmError) return { ...suspect, isSeen: false, fault: asFault(error) };
    throw error;
  }
}
