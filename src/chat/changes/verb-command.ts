import type { Kind } from "../../operations/kind.ts";
import type { ById } from "../../operations/records/kinds.ts";
import type { Argument } from "../declare/arguments.ts";
import type { Command, CommandSpec } from "../declare/command.ts";
import type { Noun } from "../lists/noun.ts";
import { defineChange } from "./define-change.ts";
import { changeNamed } from "./target.ts";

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
