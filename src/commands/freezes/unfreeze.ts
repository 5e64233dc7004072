import { optionalText, positional } from "../../chat/declare/arguments.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import { type Appliance, namesOf } from "../../config/appliances.ts";
import { dryRunNote } from "../../operations/cards/answers.ts";
import {
  covers,
  freezesOver,
  isInForce,
  storedFreezes,
  storeFreezes,
} from "../../operations/freezes.ts";
import type { Freeze } from "../../operations/rules/freeze.ts";
import type { Services } from "../../operations/services.ts";
import { lines } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { join, type Mrkdwn, md, mention } from "../../slack/mrkdwn.ts";
import type { Queries } from "../../store/store.ts";
import { asWritten } from "../../text/command-name.ts";
import { Refusal } from "../../text/refusal.ts";
import { announceFreeze } from "./announce.ts";
import { freezeRow, spanOf } from "./row.ts";

export const unfreeze = defineCommand({
  name: "unfreeze",
  group: "Administration",
  summary: "Ends a freeze that was made by hand",
  role: "oncall",
  changes: true,
  args: { id: positional("FREEZE", "Its id. Left out, those in force", optionalText) },
  examples: ["unfreeze"],
  async run(services, call, { id }) {
    if (call.dryRun) {
      const { effect } = await choose(services, services.store, call.appliances, id);
      return dryRunNote(md`This would lift ${effect}`);
    }
    const { answer } = await call.once(async (tx) => {
      const { lifted, effect } = await choose(services, tx, call.appliances, id);
      const names = call.appliances.flatMap(namesOf);
      const left = (await storedFreezes(tx)).map((freeze) => {
        const isLifted = lifted.some((each) => each.id === freeze.id);
        const appliances = freeze.appliances.filter((name) => !(isLifted && names.includes(name)));
        return { ...freeze, appliances };
      });
      await storeFreezes(tx, left, services.now());
      await announceFreeze(services, tx, call, {
        action: "unfreeze",
        appliances: call.appliances.filter((each) => lifted.some((one) => covers(one, each))),
        detail: lifted.map((each) => each.id).join(", "),
        text: md`☀️ ${mention(call.user)} lifted ${effect}`,
      });
      return { answer: message(md`☀️ You lifted ${effect}`) };
    });
    return answer;
  },
});

async function choose(
  services: Services,
  tx: Queries,
  appliances: readonly Appliance[],
  id: string | undefined,
): Promise<{ lifted: Freeze[]; effect: Mrkdwn }> {
  const now = services.now();
  const all = await freezesOver(services, tx, appliances, now);
  const byHand = all.filter(({ by }) => by);
  const inForce = all.filter((each) => isInForce(each, now));
  const implied = inForce.length === 0 && byHand.length === 1 ? byHand : inForce;
  const lifted = byHand.filter((each) => (id ? each.id === id : implied.includes(each)));
  if (lifted.length === 0) throw nothingToLift(services, all, id);

  const other = inForce.find((each) => !lifted.includes(each));
  const where = services.appliances.length > appliances.length ? ` on ${appliances[0]?.name}` : "";
  const labels = join(
    lifted.map(({ label }) => asWritten(label)),
    "; ",
  );
  const next = other
    ? md`Another freeze still holds ${spanOf(other, now)}: ${asWritten(other.label)}.`
    : inForce.length > 0 && "What was held is checked again and sent.";
  return { lifted, effect: join([md`the freeze${where} (${labels}).`, next], " ") };
}

function nothingToLift(services: Services, all: Freeze[], id: string | undefined): Refusal {
  const isRecurring = all.some((each) => !each.by && isInForce(each, services.now()));
  const cause = id ? "No freeze made by hand has that id." : "No freeze made by hand is in force.";
  const next = isRecurring
    ? "One from the config ends by itself; `--override` on a change asks for an exception."
    : all.some(({ by }) => by) && "To call one off, give its id.";
  const text = [cause, next].filter(Boolean).join(" ");
  const rows = all.slice(0, 10).map((each) => freezeRow(services, each));
  return new Refusal("not-found", text, { answer: message(text, lines([md`⚠️ ${text}`, ...rows])) });
}
