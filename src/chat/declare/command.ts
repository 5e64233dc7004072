import type { Role } from "../../access/role.ts";
import type { Kind } from "../../operations/kind.ts";
import type { Services } from "../../operations/services.ts";
import type { Noun } from "../lists/noun.ts";
import {
  type Arguments,
  integer,
  option,
  optionalText,
  toggle,
  type ValuesOf,
} from "./arguments.ts";
import type { Answer, Call } from "./call.ts";

/** The headings of `help` and of the command reference, in order. */
export const GROUPS = ["Deployments", "Health", "Inventory", "Administration", "About"] as const;

export interface CommandSpec<A extends Arguments = Arguments> {
  /** One word, or `NOUN VERB`. */
  name: string;
  aliases?: readonly string[];
  group: (typeof GROUPS)[number];
  summary: string;
  role: Role | "anyone";
  /** A changing command is stored before it is acknowledged, and takes `--dry-run`. */
  changes?: boolean;
  /** A paged command takes `--page`. */
  paged?: boolean;
  /** The kinds of operation that it can start. */
  kinds?: readonly Kind[];
  /** It lists this noun, whose things can then be found by name alone. */
  list?: {
    noun: Noun<unknown>;
    /** Whether a filter has some of these words among its fixed values. */
    knows(words: string): "all" | "some" | undefined;
  };
  args: A;
  /** Without the leading `/asm`. */
  examples: readonly string[];
  run(services: Services, call: Call, args: ValuesOf<A>): Promise<Answer>;
}

export type Command = CommandSpec;

/** Parsing, help, the role check, auditing and the reference all come from this one declaration. */
export function defineCommand<A extends Arguments>(spec: CommandSpec<A>): Command {
  return spec;
}

export const COMMON_FLAGS = {
  on: option("APPLIANCE", "Limits it to one appliance", optionalText),
  share: toggle("Shows the answer to the whole channel"),
  "dry-run": toggle("Shows what would happen, and changes nothing"),
  page: option("N", "Which page to show", integer(1, 100_000).default(1)),
};

/** The flags that a command takes besides its own. */
export function commonFlagsOf({ changes, paged }: Command): Arguments {
  const { on, share, page, "dry-run": dryRun } = COMMON_FLAGS;
  return { on, ...(changes ? { "dry-run": dryRun } : { share }), ...(paged && { page }) };
}
