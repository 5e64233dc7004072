import { z } from "zod";
import { applianceNamed } from "../../config/appliances.ts";
import { showDeployment } from "../../deployments/card.ts";
import { standingTeardown } from "../../deployments/lease.ts";
import { storedDeployment } from "../../deployments/stored.ts";
import { localKind } from "../../operations/local.ts";
import { move } from "../../operations/move.ts";
import { serversIn } from "../../operations/rules/holdings.ts";
import { calling, message } from "../../slack/message.ts";
import { join, md, mention, mentions, time } from "../../slack/mrkdwn.ts";
import type { Tracked } from "../../store/deployment-record.ts";
import { Refusal } from "../../text/refusal.ts";
import { count, quoted } from "../../text/words.ts";

/** Taking a deployment that is nobody's, or one that has been offered. */
export const takeOver = localKind({
  name: "claim",
  input: z.object({ id: z.string() }),
  async plan({ store, appliance, ask, now }, { id }) {
    const deployment = await storedDeployment(store, appliance.name, id);
    checkTakeable(deployment, ask.requester, now);
    const { name, owner } = deployment;
    const total = serversIn(deployment);
    const effect = `${name} would have a new owner, who answers for its ${count(total, "server")}.`;
    return {
      title: `Claim ${name}`,
      subject: name,
      sections: [{ title: "Owner", items: [effect] }],
      binding: [owner, total],
      locks: [`owner:${id}`],
      deploymentId: id,
      claim: { total, added: 0, isForRequester: true },
    };
  },
  async commit(services, tx, { id: own, requester, team, channel, ...operation }, { id }) {
    const { name: appliance, channels } = applianceNamed(services.appliances, operation.appliance);
    const { offer, ...deployment } = await storedDeployment(tx, appliance, id);
    checkTakeable({ ...deployment, offer }, requester, services.now());
    const { name, owner: former, lease } = deployment;
    const open = (await tx.operations.open(appliance)).filter(
      (each) => each.id !== own && each.deploymentId === id,
    );
    const growing = open.find(({ claim }) => claim?.added);
    if (growing) {
      const cause = `"${growing.plan.title}" is still open, and counts against its present owner.`;
      throw new Refusal("busy", `${cause} Try again when that is over.`);
    }
    await tx.deployments.save({ ...deployment, owner: requester, team, takenAt: services.now() });
    for (const each of open) {
      // A vote on what is now this team's deployment is for this team's approvers.
      const isAtVote = each.state === "awaiting approval" && !each.claim;
      await move(services, tx, each, { owner: requester, ...(isAtVote && { team }) });
    }

    const detail = [former && `From ${former}`, team && `Team: ${team}`].filter(Boolean).join(". ");
    const where = { appliance, target: name, channel, detail };
    await tx.audit.add({ ...where, actor: requester, action: "claim", outcome: "succeeded" });
    const forTeam = team ? md`, for the team ${team}` : "";
    const ends =
      lease &&
      md`Its lease ${lease.endsAt > services.now() ? "ends" : "ended"} ${time(lease.endsAt)}.`;
    const told = [former, offer?.by].filter((each) => each !== requester);
    const news = md`🏷️ *${name}* now belongs to ${mention(requester)}${forTeam}.`;
    const card = await showDeployment(tx, deployment, channels.deployments);
    await tx.outbox.reply(card, calling(told, message(join([news, ends, mentions(told)], " "))));
    const warning = await standingTeardown(tx, deployment);
    return message(join([md`🏷️ *${name}* is yours${forTeam}.`, ends, warning], " "));
  },
});

export function offerTo({ offer }: Tracked, user: string, now: number): Tracked["offer"] {
  return offer?.to === user && offer.expiresAt > now ? offer : undefined;
}

function checkTakeable(deployment: Tracked, user: string, now: number): void {
  const { name, owner } = deployment;
  if (owner === user) throw new Refusal("too-late", `${name} is yours already.`);
  if (!owner || offerTo(deployment, user, now)) return;
  const give = `\`/asm give ${quoted(name)}\``;
  const next = `Its owner, or an admin, can offer it to you with ${give} and your name.`;
  const answer = message(md`⚠️ *${name}* belongs to ${mention(owner)}. ${next}`);
  throw new Refusal("forbidden", `${name} has an owner. ${next}`, { answer });
}
