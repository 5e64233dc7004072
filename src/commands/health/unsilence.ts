import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { UNSILENCE } from "../../incidents/cards/buttons.ts";
import { APPLIANCE_PARTS } from "../../incidents/rules/standing.ts";
import { dryRunNote } from "../../operations/cards/answers.ts";
import type { Needs, Services } from "../../operations/services.ts";
import { type Message, message } from "../../slack/message.ts";
import { md } from "../../slack/mrkdwn.ts";
import type { Scope, Silence } from "../../store/silences.ts";
import { matching } from "../../text/matching.ts";
import { Refusal } from "../../text/refusal.ts";
import { count } from "../../text/words.ts";
import { saveSilences } from "./save-silence.ts";
import { findTarget, targetArgument } from "./target.ts";

export const unsilence = defineCommand({
  name: "unsilence",
  group: "Health",
  summary: "Ends a silence, or calls off one that has not started",
  role: "oncall",
  changes: true,
  args: { target: targetArgument("What was silenced, or the silence's id") },
  examples: ["unsilence rack-01"],
  async run(services, call, { target }) {
    const silences = await silencesNamed(services, call, target);
    if (call.dryRun) return dryRunNote(md`this would end ${describe(silences)}.`);
    return end(
      services,
      call,
      silences.map(({ id }) => id),
    );
  },
});

export const unsilenceButton: ButtonHandler = {
  button: UNSILENCE,
  role: "oncall",
  changes: true,
  async subject({ store }, id) {
    const silence = await store.silences.get(id);
    return silence && { appliance: silence.appliances[0], target: silence.label };
  },
  async run(services, call, id) {
    const answer = await end(services, call, [id]);
    // A card and Home are redrawn, and a private answer is not.
    return call.origin.surface === "private-message" ? answer : undefined;
  },
};

async function end(services: Services, call: Call, ids: string[]): Promise<Message> {
  const { answer } = await call.once(async (tx) => {
    const silences = (await tx.silences.current(services.appliances))
      .filter(({ id }) => ids.includes(id))
      .map((silence) => ({ ...silence, endsAt: services.now() }));
    if (silences.length === 0) throw new Refusal("too-late", "That silence has ended already.");
    await saveSilences(services, tx, call, { action: "unsilence", silences });
    const next = "What is still failing alerts now, unless another silence covers it.";
    return { answer: message(md`🔔 You ended ${describe(silences)}. ${next}`) };
  });
  return answer;
}

/** Only a silence made for this very thing: ending a wider one would wake others. */
async function silencesNamed(
  services: Needs<"store">,
  call: Call,
  typed: string,
): Promise<Silence[]> {
  const current = await services.store.silences.current(call.appliances);
  const named = matching(current, ({ id, label }) => [id, label], typed);
  if (new Set(named.map(({ appliances }) => appliances.join())).size === 1) return named;

  const { scope, appliances, label } = await findTarget(services, call, typed);
  const its = current.filter(
    (each) =>
      isSame(each.scope, scope) && each.appliances.some((name) => appliances.includes(name)),
  );
  if (its.length > 0) return its;
  const next = "`/asm silences` lists them all, with their ids.";
  throw new Refusal("not-found", `${label} has no silence of its own. ${next}`);
}

function isSame(stored: Scope, typed: Scope): boolean {
  if (stored.kind !== "incident") return JSON.stringify(stored) === JSON.stringify(typed);
  if (typed.kind === "incident") return stored.id === typed.id;
  if (typed.kind === "appliance") return stored.members.some((id) => APPLIANCE_PARTS.includes(id));
  return typed.kind === "device" && stored.members.length === 1 && stored.members[0] === typed.id;
}

function describe(silences: Silence[]): string {
  const labels = [...new Set(silences.map(({ label }) => label))].join(", ");
  return `${count(silences.length, "silence")} of ${labels}`;
}
