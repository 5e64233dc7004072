import { classify, isPassing } from "../slack/failure.ts";
import type { Chat, Said } from "../slack/outbox/chat.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import { MINUTE } from "../text/duration.ts";
import { newId } from "../text/ids.ts";
import { operationCardKey } from "./announce.ts";

export type Testimony =
  | { verdict: "agrees" }
  /** Slack shows a step that the store does not have. */
  | { verdict: "newer"; state: string }
  | { verdict: "unreadable"; cause: string; mayPass: boolean };

/** A change that has no card is sent within seconds, unless the bot is down for longer. */
const NOT_YET_HELD = 15 * MINUTE;
/** A card from before there were marks says its state first. */
const UNMARKED_END =
  /^(Sending|Running|Done|Failed|Denied|Expired|Withdrawn|Stale|Outcome unknown): /;
const AGREES: Testimony = { verdict: "agrees" };

/**
 * A store that was restored from a backup has forgotten what was denied or sent since. Slack has
 * not: each step of an operation leaves a mark there, which the store must know too.
 */
export class Witness {
  readonly #store: Pick<Queries, "cards" | "operations">;
  readonly #chat: Pick<Chat, "thread">;
  readonly #now: () => number;
  readonly #process = newId("run");
  /** The operations of an earlier process that this one has asked about. */
  readonly #heard = new Set<string>();

  constructor(
    store: Pick<Queries, "cards" | "operations">,
    chat: Pick<Chat, "thread">,
    now: () => number,
  ) {
    this.#store = store;
    this.#chat = chat;
    this.#now = now;
  }

  /** Random, so that a step made again after a restore cannot pass for the forgotten one. */
  mark({ id, state }: Operation): string {
    return [id, state, this.#process, newId("step")].join("/");
  }

  /** Whether it dates from before this process, which has yet to ask about it. */
  isInherited(operation: Operation): boolean {
    return !this.#isOwn(operation) && !this.#heard.has(operation.id);
  }

  async hear(operation: Operation): Promise<Testimony> {
    const isOwn = this.#isOwn(operation);
    if (!isOwn) this.#heard.add(operation.id);
    const testimony = await this.#ask(operation);
    // This process saw the last yes given, so Slack's silence leaves no doubt.
    return isOwn && testimony.verdict === "unreadable" ? AGREES : testimony;
  }

  /** Between batches any process makes the step, so there it takes having sent the last one. */
  #isOwn({ marks, batchesDone }: Operation): boolean {
    const last = marks?.findLast((mark) => !batchesDone || mark.includes("/sending/"));
    return last?.includes(this.#process) ?? false;
  }

  async #ask({ id, createdAt }: Operation): Promise<Testimony> {
    const card = await this.#store.cards.get(operationCardKey(id));
    if (!card?.posted) {
      if (Math.abs(this.#now() - createdAt) < NOT_YET_HELD) return AGREES;
      return { verdict: "unreadable", cause: "it has not been posted", mayPass: !!card };
    }
    const parent = await this.#store.cards.get(card.parent ?? "");
    const { ts, conversation = card.channel } = card.posted;
    const root = parent?.channel === card.channel ? parent : card;
    // A card that could no longer be edited was posted anew, and its replies stayed behind.
    const starts = root === card ? [card.thread?.ts, ts] : [(root.thread ?? root.posted)?.ts ?? ts];
    try {
      const thread: Said[] = [];
      for (const start of starts)
        if (start) thread.push(...(await this.#chat.thread(conversation, start)));
      // Read after the thread, because another replica may have made a step meanwhile.
      return compare(id, (await this.#store.operations.get(id))?.marks ?? [], thread, ts);
    } catch (error) {
      const failure = classify(error);
      if (!failure) throw error;
      return { verdict: "unreadable", cause: failure.code, mayPass: isPassing(error) };
    }
  }
}

function compare(id: string, known: readonly string[], thread: Said[], cardTs: string): Testimony {
  const card = thread.find(({ ts }) => ts === cardTs);
  // The card comes last, as it shows the latest step.
  const forgotten = [...thread, card].findLast(
    (each) => each?.mark?.startsWith(`${id}/`) && !known.includes(each.mark),
  );
  const state =
    forgotten?.mark?.split("/")[1] ?? (card && !card.mark && UNMARKED_END.exec(card.text)?.[1]);
  if (state) return { verdict: "newer", state: state.toLowerCase() };
  return card ? AGREES : { verdict: "unreadable", cause: "it was deleted", mayPass: false };
}
