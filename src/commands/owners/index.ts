import { WhichTeam } from "../../access/teams.ts";
import { readTerms, TERMS } from "../../chat/changes/define-change.ts";
import { changeLocally } from "../../chat/changes/local-change.ts";
import { TEAM, teamButtons, withButtons } from "../../chat/changes/offers.ts";
import type { Terms } from "../../chat/changes/request-change.ts";
import type { Answer, Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler, Feature } from "../../chat/declare/feature.ts";
import { findExactly } from "../../chat/lists/find.ts";
import type { Found } from "../../chat/lists/noun.ts";
import { showDeployment } from "../../deployments/card.ts";
import { storedDeployment } from "../../deployments/stored.ts";
import { Blocked } from "../../operations/rules/breach.ts";
import type { Services } from "../../operations/services.ts";
import { calling, message } from "../../slack/message.ts";
import { md, mention } from "../../slack/mrkdwn.ts";
import type { Tracked } from "../../store/deployment-record.ts";
import { Refusal } from "../../text/refusal.ts";
import { quoted } from "../../text/words.ts";
import {
  clickedDeployment,
  DEPLOYMENT,
  DEPLOYMENTS,
  deploymentSubject,
} from "../deployments/noun.ts";
import { ACCEPT, DECLINE, give } from "./give.ts";
import { offerTo, takeOver } from "./kind.ts";

const claim = defineCommand({
  name: "claim",
  group: "Deployments",
  summary: "Takes a deployment that has no owner, or one that you were offered",
  role: takeOver.role,
  changes: true,
  kinds: [takeOver],
  args: { deployment: DEPLOYMENT, team: TEAM, reason: TERMS.reason, override: TERMS.override },
  examples: ["claim build-farm"],
  async run(services, call, args) {
    const terms = await readTerms(services, call, args);
    const found = await findExactly(services, call, DEPLOYMENTS, args.deployment);
    return take(services, call, found, { ...terms, team: args.team });
  },
});

async function take(
  services: Services,
  call: Call,
  { appliance, item }: Found<Tracked>,
  terms: Terms,
): Promise<Answer> {
  try {
    const change = { kind: takeOver, appliance, input: { id: item.id } };
    return await changeLocally(services, call, change, terms);
  } catch (error) {
    // A button would lose these.
    if (!(error instanceof WhichTeam) || call.dryRun || (call.text && terms.override)) throw error;
    throw withButtons(error, teamButtons(error, ACCEPT, item.key));
  }
}

const accept: ButtonHandler = {
  button: ACCEPT,
  role: takeOver.role,
  changes: true,
  subject: (services, value) => deploymentSubject(services, value.split(" ")[0] ?? ""),
  async run(services, call, value) {
    const [key = "", team] = value.split(" ");
    const found = await clickedDeployment(services, key);
    const offer = offerTo(found.item, call.user, services.now());
    // With a team it answers the question of `claim`, which needs no offer.
    if (!offer && !team) throw notOffered(found.item);
    const terms = { team, reason: offer?.reason, override: offer?.override };
    return take(services, call, found, terms).catch((error: unknown) => {
      if (!(error instanceof Blocked)) throw error;
      const typed = `Here, that is \`/asm claim ${quoted(found.item.name)}\` with those flags.`;
      throw new Refusal(error.code, `${error.message} ${typed}`);
    });
  },
};

/** Whoever made the offer can take it back this way too. */
const decline: ButtonHandler = {
  button: DECLINE,
  role: "viewer",
  changes: true,
  subject: deploymentSubject,
  async run(services, { user, origin, once }, key) {
    const { appliance, item } = await clickedDeployment(services, key);
    const { answer } = await once(async (tx) => {
      const { offer, ...deployment } = await storedDeployment(tx, appliance.name, item.id);
      if (!offer || ![offer.to, offer.by].includes(user)) throw notOffered(item);
      await tx.deployments.save(deployment);
      const [outcome, other] = user === offer.to ? ["declined", offer.by] : ["withdrew", offer.to];
      const where = { appliance: appliance.name, target: item.name, channel: origin.channel };
      await tx.audit.add({ ...where, actor: user, action: "give", outcome });
      const news = md`${outcome} the offer of *${item.name}*. Its owner has not changed.`;
      const card = await showDeployment(tx, item, appliance.channels.deployments);
      const notice = message(md`↩️ ${mention(user)} ${news} ${mention(other)}`);
      await tx.outbox.reply(card, calling([other], notice));
      return { answer: message(md`↩️ You ${news}`) };
    });
    return answer;
  },
};

function notOffered({ name }: Tracked): Refusal {
  const cause = "the offer was to someone else, or has been answered, replaced or has expired";
  return new Refusal("forbidden", `${name} is not on offer to you: ${cause}. Nothing was changed.`);
}

export const owners: Feature = { commands: [claim, give], buttons: [accept, decline] };
