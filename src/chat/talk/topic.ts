import type { Command } from "../declare/command.ts";

/** What a card is about, and so what a command in its thread means when it names nothing. */
export interface Topic {
  appliance: string;
  /** The command that a bare mention, or `status`, stands for. */
  show: string;
  /** What to give for a placeholder such as `DEPLOYMENT`. Throws a refusal if it is too late. */
  nameFor(placeholder: string, command: Command): string | undefined;
  /** The kind of thing that it is about, where commands start with that word. */
  noun?: string | undefined;
  /** What to tell someone whose whole remark matches: it is no command, but its wish is plain. */
  advice?: readonly [RegExp, string][];
  /** The words that press one of the card's buttons. */
  buttons?: ReadonlyMap<string, { action: string; value: string }>;
}
