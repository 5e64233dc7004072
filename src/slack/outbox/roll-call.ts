import type { Call } from "../../store/outbox.ts";
import type { Entry } from "../../store/outbox-queue.ts";
import { classify, isPassing } from "../failure.ts";
import { tell } from "./calls.ts";
import { isPerson } from "./chat.ts";
import type { Courier } from "./courier.ts";

interface Roll {
  /** Those that waited when the reading began. A later one needs a fresh reading. */
  calls: { entry: Entry; call: Call }[];
  /** "anyone" where the app may not ask, and a mention must do. */
  members: Set<string> | "anyone";
  cursor: string | undefined;
  failures: number;
}

/** After this many, a message too many is better than a longer wait. */
const MOST_FAILURES = 4;
/** Slack allows far fewer look-ups of groups, and the role checks need their share. */
const GROUP_COST = 6;

/** Finds out whom the calls of a channel have missed. One reading serves all that wait. */
export class RollCall {
  readonly #courier: Courier;
  readonly #rolls = new Map<string, Roll>();

  constructor(courier: Courier) {
    this.#courier = courier;
  }

  /** Reads one page of members, so that the sender sets the pace, and answers after the last. */
  async step(channel: string, onCall: (cost: number) => void): Promise<void> {
    const calls =
      this.#rolls.get(channel)?.calls ?? (await this.#courier.store.queue.calls(channel));
    const roll = this.#rolls.get(channel) ?? {
      calls,
      members: new Set(),
      cursor: undefined,
      failures: 0,
    };
    this.#rolls.set(channel, roll);
    if (calls.some(({ call }) => call.isInChannel)) {
      onCall(1);
      if (await this.#hasMore(channel, roll)) return;
    }
    this.#rolls.delete(channel);
    await this.#answer(roll, onCall);
  }

  async #hasMore(channel: string, roll: Roll): Promise<boolean> {
    try {
      const { users, next } = await this.#courier.directory.channelMembers(channel, roll.cursor);
      if (roll.members !== "anyone") for (const user of users) roll.members.add(user);
      roll.cursor = next;
      return next !== undefined;
    } catch (error) {
      const kind = classify(error)?.kind;
      if (kind === "scope") roll.members = "anyone";
      else if (kind === "rate-limited" || kind === "token") throw error;
      else if (isPassing(error) && ++roll.failures < MOST_FAILURES) throw error;
      return false;
    }
  }

  /** A group that cannot be read just now keeps its calls waiting, but holds up nobody else. */
  async #answer({ calls, members }: Roll, onCall: (cost: number) => void): Promise<void> {
    const { store, directory } = this.#courier;
    const groups = new Map<string, string[]>();
    const failures = new Map<string, unknown>();
    const expand = async (id: string): Promise<string[]> => {
      if (isPerson(id)) return [id];
      if (!groups.has(id)) {
        onCall(GROUP_COST);
        const users = await directory.members(id).catch((error: unknown) => {
          if (isPassing(error)) failures.set(id, error);
          return [];
        });
        groups.set(id, users);
      }
      return groups.get(id) ?? [];
    };

    for (const { entry, call } of calls) {
      const reached = call.isInChannel ? members : new Set<string>();
      if (reached !== "anyone") {
        const people: string[] = [];
        for (const id of call.ids) people.push(...(await expand(id)));
        const missed = people.filter((each) => !reached.has(each) && !call.but.includes(each));
        await tell(this.#courier, entry, call, missed);
      }
      if (!call.ids.some((id) => failures.has(id))) await store.queue.remove(entry);
    }
    for (const error of failures.values()) throw error;
  }
}
