import { AsmError } from "../../asm/index.ts";
import type { Needs } from "../../operations/services.ts";
import { lines, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { code, md } from "../../slack/mrkdwn.ts";
import type { AuditEntry } from "../../store/audit.ts";
import { newId } from "../../text/ids.ts";
import { Refusal, type RefusalCode } from "../../text/refusal.ts";

export type Attempt = Omit<AuditEntry, "at" | "outcome">;

/** These refusals may quote what was typed, which could be a password, so only the code is kept. */
const QUOTING: readonly RefusalCode[] = ["usage", "not-found", "ambiguous", "invalid"];

/** Turns whatever went wrong into an answer, and audits it. */
export async function explain(
  services: Needs<"log" | "metrics" | "store">,
  error: unknown,
  attempt: Attempt,
): Promise<Message> {
  const { store, log, metrics } = services;
  const refusal = asRefusal(error);
  const ref = newId("err");
  if (!refusal) log.error({ err: error, ref, action: attempt.action }, "A request failed");
  metrics.errors.inc({ source: "command", kind: refusal?.code ?? "internal" });

  const outcome = refusal ? `refused (${refusal.code})` : "error";
  const detail = refusal && QUOTING.includes(refusal.code) ? undefined : (refusal?.message ?? ref);
  await store.audit.add({ ...attempt, outcome, detail }).catch((err: unknown) => {
    log.error({ err }, "Could not audit a refusal");
  });
  if (refusal) return refusalMessage(refusal);
  const next = md`Check ${code("/asm requests")} before you try again, and give an admin the reference ${code(ref)}.`;
  return message(md`⚠️ Something went wrong inside the bot. ${next}`);
}

export function refusalMessage({ message: text, extras }: Refusal): Message {
  return extras.answer ?? message(text, [section(md`⚠️ ${text}`), lines(extras.details ?? [])]);
}

export function asRefusal(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (!(error instanceof AsmError)) return undefined;
  if (error.kind === "unsupported") return new Refusal("unsupported", error.message);
  const next = "Nothing was changed. `/asm health` shows whether the appliance is answering.";
  return new Refusal("unavailable", `${error.message} ${next}`);
}
