import { LRUCache } from "lru-cache";
import type { Config } from "../config/schema.ts";
import type { Log } from "../log.ts";
import type { Directory, Person } from "../slack/directory.ts";
import { MINUTE } from "../text/duration.ts";
import { ROLES, type Role, rolesIncluding } from "./role.ts";

/** "unsure" means that a look-up failed. It grants nothing, but it is no proof of a lost role. */
export type Verdict = "yes" | "no" | "unsure";

export interface Holders {
  users: string[];
  /** False when there may be more: `everyone` holds the role, or a group could not be read. */
  isComplete: boolean;
}

export interface AccessOptions {
  roles: Config["roles"];
  directory: Directory;
  now: () => number;
  log: Log;
}

const CACHE_FOR = MINUTE;

/** Who holds which role. Closed by default: only a positive answer from Slack grants. */
export class Access {
  readonly #options: AccessOptions;
  readonly #people = new LRUCache<string, Cached<Person>>({ max: 5000 });
  readonly #groups = new LRUCache<string, Cached<string[]>>({ max: 500 });

  constructor(options: AccessOptions) {
    this.#options = options;
  }

  /** `since` refuses cached answers from before that time, for the check before a change. */
  async holds(user: string, role: Role, since = 0): Promise<Verdict> {
    const holders = new Set(rolesIncluding(role).flatMap((each) => this.#options.roles[each]));
    if (holders.has(user)) return "yes";
    let verdict: Verdict = "no";
    for (const holder of holders) {
      const isIncluded = await this.#includes(holder, user, since);
      if (isIncluded) return "yes";
      if (isIncluded === undefined) verdict = "unsure";
    }
    return verdict;
  }

  async rolesOf(user: string): Promise<{ roles: Role[]; isSure: boolean }> {
    const verdicts = await Promise.all(ROLES.map((role) => this.holds(user, role)));
    const roles = ROLES.filter((_, index) => verdicts[index] === "yes");
    return { roles, isSure: !verdicts.includes("unsure") };
  }

  /** The people who are given the role by name or through a group. */
  async holders(role: Role): Promise<Holders> {
    const expand = async (holder: string): Promise<string[] | undefined> => {
      if (holder === "everyone") return undefined;
      return holder.startsWith("S") ? this.#members(holder, 0) : [holder];
    };
    const lists = await Promise.all(this.#options.roles[role].map(expand));
    const users = [...new Set(lists.flatMap((list) => list ?? []))];
    return { users, isComplete: !lists.includes(undefined) };
  }

  async timeZoneOf(user: string): Promise<string | undefined> {
    return (await this.#person(user, 0))?.timeZone;
  }

  async #includes(holder: string, user: string, since: number): Promise<boolean | undefined> {
    if (holder === "everyone") return (await this.#person(user, since))?.isFullMember;
    return holder.startsWith("S") ? (await this.#members(holder, since))?.includes(user) : false;
  }

  #person(id: string, since: number): Promise<Person | undefined> {
    return this.#lookUp(this.#people, id, since, this.#options.directory.person);
  }

  #members(id: string, since: number): Promise<string[] | undefined> {
    return this.#lookUp(this.#groups, id, since, this.#options.directory.members);
  }

  /** Callers that ask together share one call. A failure is not cached. */
  #lookUp<T>(
    cache: LRUCache<string, Cached<T>>,
    id: string,
    since: number,
    ask: (id: string) => Promise<T>,
  ): Promise<T | undefined> {
    const { now, log } = this.#options;
    const cached = cache.get(id);
    if (cached && cached.at >= Math.max(since, now() - CACHE_FOR)) return cached.value;
    const value = ask(id).catch((err: unknown) => {
      log.warn({ err, id }, "A role look-up failed");
      cache.delete(id);
      return undefined;
    });
    cache.set(id, { at: now(), value });
    return value;
  }
}

interface Cached<T> {
  at: number;
  value: Promise<T | undefined>;
}
