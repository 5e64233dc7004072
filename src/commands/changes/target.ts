import type { Appliance } from "../../appliances.ts";
import { type Change, changeOf } from "../../operations/assess.ts";
import type { Kind } from "../../operations/kind.ts";
import type { ById } from "../../operations/records/kinds.ts";
import { Refusal } from "../../refusal.ts";
import type { Services } from "../../services.ts";
import { type Argument, phrase, requiredText } from "../declare/arguments.ts";
import type { Call } from "../declare/call.ts";
import type { Command, CommandSpec } from "../declare/command.ts";
import { findExactly } from "../lists/find.ts";
import type { Noun } from "../lists/noun.ts";
import { defineChange } from "./define-change.ts";

export const shortText = requiredText.max(255, "It can have up to 255 characters.");
export const RENAME = phrase("NAME", "A new name", shortText.optional());
export const DESCRIPTION = phrase("TEXT", "What it is for", shortText.optional());

/** For a change that names nothing by which its appliance could be told. */
export function soleAppliance({ appliances }: Call): Appliance {
  const [only, ...others] = appliances;
  if (only && others.length === 0) return only;
  const choices = appliances.map(({ name }) => `\`--on ${name}\``).join(" or ");
  throw new Refusal("ambiguous", `There are several appliances. Add ${choices} to say which.`);
}

/** A change to the one thing that a name stands for, on whichever appliance has it. */
export async function changeNamed<T, Input extends ById>(
  services: Services,
  call: Call,
  [noun, typed]: [Noun<T>, string],
  kind: Kind<Input>,
  input: Omit<NoInfer<Input>, "id">,
): Promise<Change> {
  const { appliance, item } = await findExactly(services, call, noun, typed);
  return changeOf<unknown>(kind, appliance, { ...input, id: noun.id(item) });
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
