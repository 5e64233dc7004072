import type { Config } from "../config/schema.ts";
import type { Directory, Person } from "../slack/directory.ts";
import { type LookUpOptions, LookUps } from "./look-ups.ts";
import { ROLES, type Role, rolesIncluding } from "./role.ts";
import { stillThere } from "./still-there.ts";

/** "unsure" means that a look-up failed. It grants nothing, but it is no proof of a lost role. */
export type Verdict = "yes" | "no" | "unsure";

export interface Holders {
  users: string[];
  /** False when there may be more: `everyone` holds the role, or a group could not be read. */
  isComplete: boolean;
}

export interface AccessOptions extends LookUpOptions {
  roles: Config["roles"];
  directory: Directory;
}

/** Who holds which role. Closed by default: only a positive answer from Slack grants. */
export class Access {
  readonly #roles: Config["roles"];
  readonly #people: LookUps<Person>;
  readonly #groups: LookUps<string[]>;
  readonly #handles: LookUps<Map<string, string>>;

  constructor({ roles, directory, ...options }: AccessOptions) {
    this.#roles = roles;
    this.#people = new LookUps(directory.person, options);
    this.#groups = new LookUps(directory.members, options);
    this.#handles = new LookUps(directory.handles, options);
  }

  /** For someone who has just typed or clicked, and so has an account. It may be a minute behind. */
  holds(user: string, role: Role): Promise<Verdict> {
    return this.#holds(user, role, false);
  }

  /** For the check before a change: asks Slack anew, also whether the account is still there. */
  async stillHolds(user: string, role: Role): Promise<Verdict | "deactivated"> {
    const [verdict, isActive] = await Promise.all([
      this.#holds(user, role, true),
      this.#isActive(user, true),
    ]);
    if (isActive === false) return "deactivated";
    return verdict === "yes" && isActive === undefined ? "unsure" : verdict;
  }

  async rolesOf(user: string): Promise<{ roles: Role[]; isSure: boolean }> {
    const verdicts = await Promise.all(ROLES.map((role) => this.holds(user, role)));
    const roles = ROLES.filter((_, index) => verdicts[index] === "yes");
    return { roles, isSure: !verdicts.includes("unsure") };
  }

  /** The people who are given the role by name or through a group, less those who have left. */
  async holders(role: Role): Promise<Holders> {
    const expand = async (holder: string): Promise<string[] | undefined> => {
      if (holder === "everyone") return undefined;
      return holder.startsWith("S") ? this.#members(holder, false) : [holder];
    };
    const lists = await Promise.all(this.#roles[role].map(expand));
    const named = [...new Set(lists.flatMap((list) => list ?? []))];
    const users = await stillThere(named, (user) => this.#isActive(user, false));
    return { users, isComplete: !lists.includes(undefined) };
  }

  /** The people behind these users and groups. Undefined if a group could not be read. */
  async expand(ids: readonly string[], isFresh = false): Promise<string[] | undefined> {
    const lists = await Promise.all(
      ids.map((id) => (id.startsWith("S") ? this.#members(id, isFresh) : [id])),
    );
    return lists.includes(undefined)
      ? undefined
      : [...new Set(lists.flatMap((list) => list ?? []))];
  }

  /** Those of these people whose accounts are known to be gone. Slack is asked of one at a time. */
  async departed(people: readonly string[]): Promise<string[]> {
    const gone: string[] = [];
    for (const user of new Set(people))
      if ((await this.#isActive(user, false)) === false) gone.push(user);
    return gone;
  }

  async timeZoneOf(user: string): Promise<string | undefined> {
    return (await this.#people.get(user)).value?.timeZone;
  }

  /** What a user or a group is called, if Slack says. */
  async nameOf(id: string): Promise<string | undefined> {
    if (id.startsWith("S")) return (await this.#handles.get("all")).value?.get(id);
    return (await this.#people.get(id)).value?.name;
  }

  async #holds(user: string, role: Role, isFresh: boolean): Promise<Verdict> {
    const holders = new Set(rolesIncluding(role).flatMap((each) => this.#roles[each]));
    if (holders.has(user)) return "yes";
    let verdict: Verdict = "no";
    for (const holder of holders) {
      const isIncluded = await this.#includes(holder, user, isFresh);
      if (isIncluded) return "yes";
      if (isIncluded === undefined) verdict = "unsure";
    }
    return verdict;
  }

  async #includes(holder: string, user: string, isFresh: boolean): Promise<boolean | undefined> {
    if (holder.startsWith("S")) return (await this.#members(holder, isFresh))?.includes(user);
    if (holder !== "everyone") return false;
    const { value, failure } = await this.#people.get(user, isFresh);
    return failure?.code === "user_not_found" ? false : value?.isFullMember;
  }

  /** An app without users:read can never know, and takes the config's word. */
  async #isActive(user: string, isFresh: boolean): Promise<boolean | undefined> {
    const { value, failure } = await this.#people.get(user, isFresh);
    if (failure?.kind === "scope") return true;
    return failure?.code === "user_not_found" ? false : value?.canAct;
  }

  async #members(group: string, isFresh: boolean): Promise<string[] | undefined> {
    const { value, failure } = await this.#groups.get(group, isFresh);
    return failure?.code === "no_such_subteam" ? [] : value;
  }
}
