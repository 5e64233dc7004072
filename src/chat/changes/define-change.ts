import { z } from "zod";
import type { Kind } from "../../operations/kind.ts";
import type { Change } from "../../operations/plan.ts";
import type { ById } from "../../operations/records/kinds.ts";
import type { Needs, Services } from "../../operations/services.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Argument } from "../declare/arguments.ts";
import {
  type Arguments,
  freeText,
  optionalText,
  phrase,
  requiredText,
  toggle,
  type ValuesOf,
} from "../declare/arguments.ts";
import type { Call } from "../declare/call.ts";
import { type Command, type CommandSpec, defineCommand } from "../declare/command.ts";
import type { Noun } from "../lists/noun.ts";
import { readTime } from "./read-time.ts";
import { requestChange, type Terms } from "./request-change.ts";
import { changeNamed } from "./target.ts";

export const reasonText = requiredText.max(500, "It can have up to 500 characters.");

/** The flags that every operation takes. */
export const TERMS = {
  reason: freeText("Why, for the approvers and the audit trail", reasonText.optional()),
  at: phrase("TIME", "Holds it until then, in your time zone", optionalText),
  override: toggle("Asks an approver for an exception to a quota, a lease limit or a freeze"),
};

const termValues = z
  .object({ reason: z.string(), at: z.string(), override: z.boolean() })
  .partial();

export async function readTerms(
  services: Needs<"access" | "now">,
  call: Call,
  args: unknown,
): Promise<Terms> {
  const { reason, at, override } = termValues.parse(args);
  if (override && !reason) {
    const cause = "`--override` asks an approver for an exception, and they need to know why.";
    throw new Refusal("usage", `${cause} Add \`--reason\`, and a few words.`);
  }
  const when = at === undefined ? undefined : await readTime(services, call.user, at);
  return { reason, when, override: override || undefined };
}

export interface ChangeSpec<A extends Arguments>
  extends Pick<CommandSpec<A>, "name" | "aliases" | "group" | "summary" | "args" | "examples"> {
  /** The command needs the role of the first. */
  kinds: readonly [Kind, ...Kind[]];
  /** Finds what the arguments name, and says which change is wanted. */
  change(services: Services, call: Call, args: ValuesOf<A>): Promise<Change>;
}

/** Declares a command that requests an operation. */
export function defineChange<A extends Arguments>({ change, ...spec }: ChangeSpec<A>): Command {
  const command = defineCommand({
    ...spec,
    role: spec.kinds[0].role,
    changes: true,
    async run(services, call, args) {
      const terms = await readTerms(services, call, args);
      return requestChange(services, call, await change(services, call, args), terms);
    },
  });
  return { ...command, args: { ...spec.args, ...TERMS } };
}

export interface VerbSpec<T>
  extends Pick<CommandSpec, "name" | "aliases" | "summary" | "examples"> {
  noun: Noun<T>;
  argument: Argument<string>;
  kind: Kind<ById>;
}

/** Declares a change that needs nothing but the name of its target. */
export function verbCommand<T>({ noun, argument, kind, ...spec }: VerbSpec<T>): Command {
  return defineChange({
    ...spec,
    group: "Inventory",
    kinds: [kind],
    args: { target: argument },
    change: (services, call, { target }) => changeNamed(services, call, [noun, target], kind, {}),
  });
}
