import { z } from "zod";
import { readTerms, TERMS } from "../../chat/changes/define-change.ts";
import { positional } from "../../chat/declare/arguments.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import { findExactly } from "../../chat/lists/find.ts";
import { showDeployment } from "../../deployments/card.ts";
import { standingTeardown } from "../../deployments/lease.ts";
import { storedDeployment } from "../../deployments/stored.ts";
import { dryRunNote } from "../../operations/cards/answers.ts";
import { serversIn } from "../../operations/rules/holdings.ts";
import type { Needs } from "../../operations/services.ts";
import { actions, type ButtonSpec, button, context, lines } from "../../slack/blocks.ts";
import { calling, type Message, message } from "../../slack/message.ts";
import { type Mrkdwn, md, mention, time } from "../../slack/mrkdwn.ts";
import type { Offer, Tracked } from "../../store/deployment-record.ts";
import { asWritten } from "../../text/command-name.ts";
import { DAY } from "../../text/duration.ts";
import { Refusal } from "../../text/refusal.ts";
import { count } from "../../text/words.ts";
import { DEPLOYMENTS } from "../deployments/noun.ts";

// Each carries a deployment's key. Accept may carry a team's name too, after a space.
export const ACCEPT: ButtonSpec = { id: "deployment.accept", label: "Accept", style: "primary" };
export const DECLINE: ButtonSpec = { id: "deployment.decline", label: "Decline" };

const OFFER_HOLDS = 7 * DAY;
const PERSON = /(?:^|\s)(?:to\s+)?(?:<@([UW][A-Z0-9]+)>|@\S+)/i;
const PICK = "type @ and pick them from Slack's list";

const gift = z.string().transform((text, context) => {
  const [person, to] = PERSON.exec(text) ?? [];
  const deployment = text.replace(PERSON, "").trim();
  if (person && deployment && !PERSON.test(deployment)) return { deployment, to };
  context.addIssue(`Name a deployment, then one person: ${PICK}.`);
  return z.NEVER;
});

export const give = defineCommand({
  name: "give",
  group: "Deployments",
  summary: "Offers your deployment to someone, who must accept it",
  role: "operator",
  changes: true,
  args: {
    gift: positional("DEPLOYMENT @PERSON", "What to give, and to whom", gift),
    reason: TERMS.reason,
    override: TERMS.override,
  },
  examples: ["give web1 @someone"],
  async run(services, call, args) {
    const { user, origin } = call;
    const { deployment, to } = args.gift;
    if (!to)
      throw new Refusal("not-found", `Slack did not say who that is. To name them, ${PICK}.`);
    const { reason, override } = await readTerms(services, call, args);
    const { appliance, item } = await findExactly(services, call, DEPLOYMENTS, deployment);
    const isAdmin = (await services.access.holds(user, "admin")) === "yes";
    checkGiver(item, { user, isAdmin, to });
    await checkRecipient(services, to);
    if (call.dryRun) return dryRunNote(md`*${item.name}* would be offered to ${mention(to)}.`);

    const offer = { to, by: user, reason, override, expiresAt: services.now() + OFFER_HOLDS };
    const { answer } = await call.once(async (tx) => {
      const current = await storedDeployment(tx, appliance.name, item.id);
      checkGiver(current, { user, isAdmin, to });
      await tx.deployments.save({ ...current, offer });
      const where = { appliance: appliance.name, target: item.name, channel: origin.channel };
      const detail = reason ? `To ${to}. Reason: ${reason}` : `To ${to}`;
      await tx.audit.add({ ...where, actor: user, action: "give", outcome: "offered", detail });
      const card = await showDeployment(tx, item, appliance.channels.deployments);
      await tx.outbox.reply(card, offerNotice(current, offer, await standingTeardown(tx, current)));
      const next = "Nothing changes until they accept.";
      return { answer: message(md`🎁 You offered *${item.name}* to ${mention(to)}. ${next}`) };
    });
    return answer;
  },
});

function checkGiver(
  { name, owner }: Tracked,
  { user, isAdmin, to }: { user: string; isAdmin: boolean; to: string },
): void {
  if (owner === to) throw new Refusal("invalid", `${name} is theirs already. Name someone else.`);
  if (owner === user || isAdmin) return;
  const next = owner ? "Ask its owner." : "It has none: `/asm claim` takes it.";
  throw new Refusal("forbidden", `Only its owner or an admin can give ${name} away. ${next}`);
}

async function checkRecipient({ access }: Needs<"access">, user: string): Promise<void> {
  const verdict = await access.stillHolds(user, "operator");
  if (verdict === "yes") return;
  if (verdict === "unsure") {
    throw new Refusal("unavailable", "Slack did not tell me their roles. Try again in a moment.");
  }
  const cause = verdict === "no" ? "They lack the operator role" : "That account is not active";
  throw new Refusal("invalid", `${cause}, so they could not accept it. Name someone else.`);
}

function offerNotice(
  deployment: Tracked,
  { to, by, reason, expiresAt }: Offer,
  warning: Mrkdwn | undefined,
): Message {
  const { key, name, lease } = deployment;
  const text = md`🎁 ${mention(to)} ${mention(by)} offers you *${name}*. Accept or decline it.`;
  const servers = count(serversIn(deployment), "server");
  const notice = message(text, [
    lines([
      text,
      !!reason && md`Reason: ${asWritten(reason)}`,
      lease
        ? md`With it come ${servers}, and its lease, until ${time(lease.endsAt)}.`
        : md`With it come ${servers}. It has no lease.`,
      warning,
    ]),
    actions([button(ACCEPT, key), button(DECLINE, key)]),
    context(md`The offer holds until ${time(expiresAt)}.`),
  ]);
  return calling([to], notice);
}
