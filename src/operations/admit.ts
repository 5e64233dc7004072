import type { Operation } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import { obstacleMessage } from "./cards/answers.ts";
import type { Planned } from "./plan.ts";
import { whoIsAhead } from "./queue/line.ts";
import { Blocked, type Breach, refusalOf } from "./rules/breach.ts";
import { breachesOf, readFacts, unexcused } from "./rules/index.ts";
import type { Needs } from "./services.ts";
import { isWaiting } from "./states.ts";

// The rules are applied in the transaction that acts on them, so counting and claiming are one step.

type Parts = Needs<"appliances" | "config" | "kinds" | "now">;

/** When it is asked for, and at the front of the queue: the state that it may enter, or a refusal. */
export async function admit(services: Parts, tx: Queries, planned: Planned): Promise<Operation> {
  const { operation, proposal, rosters } = planned;
  const { override, waits, claim, dueAt = 0 } = operation;
  const facts = await readFacts(services, tx, operation, rosters);
  const breaches = breachesOf(operation, facts);
  const barring = override ? [] : breaches;
  if (barring.some(({ isPassing }) => !(isPassing && waits))) throw refusalOf(barring);

  const lack = barring[0]?.text ?? whoIsAhead(operation, facts) ?? proposal.shortage;
  if (lack && !waits) {
    // Only a deploy can join the queue.
    const mayWait = !!proposal.claim?.isForRequester;
    const until = lack === proposal.shortage ? "one is free" : "the queue is empty";
    const why = `${lack} ${mayWait ? "`--wait` joins the queue." : `Try again when ${until}.`}`;
    throw new Blocked("servers", why, mayWait, { answer: obstacleMessage(operation.plan, why) });
  }
  const exceptions = override ? breaches.map(({ rule, key, text }) => ({ rule, key, text })) : [];
  const required = Math.max(operation.required, Math.sign(exceptions.length));
  const last = Math.max(0, ...facts.operations.map(({ turn = 0 }) => turn));
  const turn = operation.turn ?? (claim && last + 1);
  const admitted = { ...operation, exceptions, required, turn, detail: lack };
  if (!lack) return { ...admitted, state: required === 0 ? "approved" : "awaiting approval" };
  const queuedAt = operation.queuedAt ?? Math.max(facts.now, dueAt);
  const detail = dueAt > facts.now ? `${lack} It joins the queue at its time, not before.` : lack;
  return { ...admitted, state: "queued", queuedAt, detail };
}

export type Hindrance =
  { verdict: "stale"; why: string } | { verdict: "queue" | "frozen"; why: string };

/** Just before sending: what keeps an approved operation from going, if anything does. */
export async function hindranceTo(
  services: Parts,
  tx: Queries,
  approved: Operation,
  { operation: fresh, proposal, rosters }: Planned,
): Promise<Hindrance | undefined> {
  const owner = approved.owner ?? approved.requester;
  const operation = {
    ...approved,
    claim: approved.claim ?? (fresh.claim && { ...fresh.claim, owner }),
  };
  const all = await readFacts(services, tx, operation, rosters);
  // A request that came later has counted this one, and must not now crowd it out.
  const isLater = ({ state, turn = 0 }: Operation): boolean =>
    isWaiting(state) && turn > (operation.turn ?? 0);
  const facts = { ...all, operations: all.operations.filter((each) => !isLater(each)) };
  const breaches = unexcused(operation, breachesOf(operation, facts));
  const frozen = frozenBy(breaches);
  if (frozen) return frozen;

  const canWait = operation.waits && breaches.every(({ isPassing }) => isPassing);
  if (breaches.length > 0 && !canWait)
    return { verdict: "stale", why: refusalOf(breaches).message };
  const why = breaches[0]?.text ?? whoIsAhead(operation, all) ?? proposal.shortage;
  return why === undefined ? undefined : { verdict: canWait ? "queue" : "stale", why };
}

export function frozenBy(breaches: readonly Breach[]): Hindrance | undefined {
  const freeze = breaches.find(({ rule }) => rule === "freeze");
  return freeze && { verdict: "frozen", why: freeze.text };
}
