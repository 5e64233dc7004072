import type { Vault } from "../../operations/vault.ts";
import { type Block, context } from "../../slack/blocks.ts";
import {
  type Choice,
  type InputSpec,
  input,
  MOST_OPTIONS,
  select,
  textBox,
} from "../../slack/inputs.ts";
import { md } from "../../slack/mrkdwn.ts";
import type { Secret } from "../../store/operation-record.ts";
import { digest } from "../../text/ids.ts";
import { Refusal } from "../../text/refusal.ts";

export interface PasswordSpec extends InputSpec {
  /** There is one already, which an empty input keeps. */
  isSet?: boolean;
}

/** A text box where typed passwords can be encrypted, else a choice of the config's secrets. */
export function passwordInput(vault: Vault, { isSet = false, ...spec }: PasswordSpec): Block {
  const describe = (how: string): InputSpec => ({
    ...spec,
    optional: spec.optional || isSet,
    hint: [spec.hint, isSet && "One is set; leave this empty to keep it.", how]
      .filter(Boolean)
      .join(" "),
  });
  if (vault.canSeal) {
    const named = vault.names.length > 0 ? " Or type secret:NAME for one from the config." : "";
    return input(describe(`Slack cannot hide what you type here.${named}`), textBox(undefined));
  }
  if (vault.names.length > 0)
    return input(
      describe("A secret from the bot's config."),
      select(secretChoices(vault), undefined),
    );
  return context(
    md`🔒 *${spec.label}* ${isSet ? "keeps the value that it has." : "cannot be given here."}`,
  );
}

/** What was typed or chosen in a password input, never in the clear. Undefined if nothing was. */
export function readPassword(
  vault: Vault,
  entered: string | undefined,
): Secret | { problem: string } | undefined {
  if (!entered) return undefined;
  const chosen = vault.names.find((name) => digest(name) === entered);
  if (chosen !== undefined) return { named: chosen };
  try {
    return entered.startsWith("secret:") ? vault.fromCommand(entered, "") : vault.seal(entered);
  } catch (error) {
    if (error instanceof Refusal) return { problem: error.message };
    throw error;
  }
}

export function takesPasswords(vault: Vault): boolean {
  return vault.canSeal || vault.names.length > 0;
}

function secretChoices({ names }: Vault): Choice[] {
  return names.slice(0, MOST_OPTIONS).map((name) => ({ label: name, value: digest(name) }));
}
