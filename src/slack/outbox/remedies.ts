import type { Entry } from "../../store/outbox-queue.ts";
import { HOUR, MINUTE, SECOND } from "../../text/duration.ts";
import type { Failure } from "../failure.ts";
import { address } from "./address.ts";
import { callAhead, queueCall } from "./calls.ts";
import { isPerson } from "./chat.ts";
import type { Courier } from "./courier.ts";
import { divert, leaveThread, replaceFrozen } from "./moves.ts";
import type { Pacer } from "./pacer.ts";
import { queueOf } from "./schedule.ts";

/** What the sender has learnt of one entry. */
export interface History {
  refusals: number;
  /** Slack has refused its blocks, or may have, so it goes as text alone. */
  isPlain: boolean;
}

/** What became of an entry, where a person should know of it. */
export type Outcome = "waits" | "diverted" | "replaced" | "dropped";

/** A post whose outcome is unclear gets this long to appear before it is searched for. */
export const SETTLE = 2 * SECOND;
/** The time that an admin gets to invite the bot or unarchive the channel. */
const GRACE = HOUR;
/** A refusal is final once the entry has met it as it is, again, and as plain text. */
const MOST_REFUSALS = 3;

/** What is done about each kind of failure. Only a fault of the entry's own costs it its turn. */
export class Remedies {
  readonly #courier: Courier;
  readonly #pacer: Pacer;
  readonly #closedAt = new Map<string, number>();

  constructor(courier: Courier, pacer: Pacer) {
    this.#courier = courier;
    this.#pacer = pacer;
  }

  onPosted(channel: string): void {
    this.#closedAt.delete(channel);
  }

  async apply(entry: Entry, failure: Failure, history: History): Promise<Outcome | undefined> {
    const pacer = this.#pacer;
    switch (failure.kind) {
      case "rate-limited":
        pacer.hold(queueOf(entry), failure.retryAfter ?? 5 * SECOND);
        return undefined;
      case "unclear":
        pacer.backOff(entry.id, SETTLE);
        pacer.backOff(queueOf(entry));
        return undefined;
      case "later":
        pacer.backOff(entry.id);
        return undefined;
      case "token":
      case "scope":
        pacer.hold("slack", 30 * SECOND);
        return "waits";
      case "barred":
        return this.#awaitChannel(entry);
      case "channel":
        return (await this.#mayReopen(entry))
          ? this.#awaitChannel(entry)
          : this.#giveUp(entry, true);
      case "read-only":
        return this.#giveUp(entry, true);
      case "locked": {
        const hasLeft = await this.#courier.store.transaction((tx) => leaveThread(tx, entry));
        return hasLeft ? undefined : this.#refuse(entry, history);
      }
      case "frozen":
        return this.#giveUp(entry, false);
      case "content":
        history.isPlain = true;
        return this.#refuse(entry, history);
      // Its card is being posted anew, so the next try should find a thread.
      case "deleted":
      case "refused":
        return this.#refuse(entry, history);
    }
  }

  async #mayReopen({ channel, card }: Entry): Promise<boolean> {
    if (isPerson(channel) || (await this.#courier.store.cards.get(card ?? ""))?.copyOf)
      return false;
    const closedAt = this.#closedAt.get(channel) ?? this.#pacer.now();
    this.#closedAt.set(channel, closedAt);
    return this.#pacer.now() < closedAt + GRACE;
  }

  async #awaitChannel({ channel }: Entry): Promise<Outcome> {
    this.#pacer.hold(channel, MINUTE);
    await callAhead(this.#courier, channel);
    return "waits";
  }

  async #refuse(entry: Entry, history: History): Promise<Outcome | undefined> {
    history.refusals += 1;
    if (history.refusals >= MOST_REFUSALS) {
      Object.assign(history, { refusals: 0, isPlain: false });
      return this.#giveUp(entry, false);
    }
    history.isPlain ||= history.refusals === MOST_REFUSALS - 1;
    this.#pacer.backOff(entry.id);
    return undefined;
  }

  /** Stops trying the entry where it is. */
  async #giveUp(entry: Entry, isChannelAtFault: boolean): Promise<Outcome | undefined> {
    const { store } = this.#courier;
    this.#pacer.succeed(entry.id);
    const card = await store.cards.get(entry.card ?? "");
    if (entry.kind === "edit" && card?.copyOf) {
      await store.transaction((tx) => tx.cards.update(card.key, { posted: undefined }));
      return undefined;
    }
    if (entry.kind === "edit" && !isChannelAtFault) {
      await store.transaction((tx) => replaceFrozen(tx, entry));
      return "replaced";
    }
    if (await divert(this.#courier, entry, isChannelAtFault)) return "diverted";
    const letter = await address(this.#courier, entry);
    await store.transaction(async (tx) => {
      await tx.queue.remove(entry);
      if (letter) await queueCall(tx, entry, letter, false);
    });
    return "dropped";
  }
}
