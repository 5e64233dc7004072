import { type Holder, quotaOf } from "../../access/teams.ts";
import type { Template } from "../../asm/index.ts";
import type { Found } from "../../chat/lists/noun.ts";
import type { Appliance } from "../../config/appliances.ts";
import { countIdle } from "../../deployments/servers.ts";
import { protectionOf } from "../../operations/policy.ts";
import { waitingForServers } from "../../operations/queue/line.ts";
import type { Lab } from "../../operations/rules/breach.ts";
import { type Holding, heldBy, holdingsOf, total } from "../../operations/rules/holdings.ts";
import { freezesOn, surveyLab } from "../../operations/rules/index.ts";
import type { Services } from "../../operations/services.ts";
import { lines } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { code, join, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import { count, quoted } from "../../text/words.ts";
import { deploy as deployKind, fetchPublished } from "../deploy/kind/deploy.ts";
import { askAvailability, countFree, howManyFree, whyNever } from "../deploy/kind/readiness.ts";
import { byEnd, holderName, holdersFor, quotaLines, untilWhen } from "./holders.ts";
import { freezeLines } from "./standing.ts";

const MOST_LEASES = 10;

/** Whether a template could be deployed now, and if not, what stands in its way. */
export async function fitOf(
  services: Services,
  user: string,
  { appliance, item }: Found<Template>,
): Promise<Message> {
  const { client } = appliance;
  const template = await fetchPublished(client, item.id);
  const { name, components } = template.model;
  const needed = components.filter(({ type }) => type === "server").length;
  const servers =
    (await askAvailability(client, { template, values: [] })) ?? (await countFree(client, needed));
  const lab = await surveyLab(services);
  const ahead = needed > 0 ? waitingForServers(lab, appliance.name) : [];
  const wanted = ahead.reduce((sum, { claim }) => sum + (claim?.added ?? 0), 0);
  const isShort = servers.selected < servers.requested;
  const never =
    isShort && (await whyNever({ store: services.store, appliance }, servers, template.model, {}));
  const deploy = `/asm deploy ${quoted(name)}`;
  const standing = [...quotaLines(lab, user), ...(await freezeLines(services, [appliance]))];
  const answer = (verdict: Mrkdwn, ...rest: Mrkdwn[][]): Message =>
    message(
      verdict,
      [[verdict], ...rest, standing].map((part) => lines(part)),
    );

  if (never) return answer(md`❌ *${name}* can never fit. ${never}`);
  const needs = `It needs ${count(servers.requested, "server")}`;
  const isTooSmall = (holder: Holder): boolean => (quotaOf(lab.config, holder) ?? needed) < needed;
  const wayOn = holdersFor(lab, user).every(isTooSmall)
    ? md`It is larger than your whole quota, so to wait your turn you need an exception: ${code(`${deploy} --wait --override --reason TEXT`)}`
    : md`To wait your turn: ${code(`${deploy} --wait`)}`;
  if (!isShort && ahead.length === 0) {
    const bar = await barTo(services, lab, user, appliance, needed);
    if (bar) return answer(md`⏳ *${name}* has room, but ${bar}. ${needs}, and enough are free.`);
    return answer(md`✅ *${name}* fits now. ${needs}, and enough are free.`, [
      md`To take them: ${code(deploy)}`,
    ]);
  }
  // Where there are enough, the appliance does not say how many more.
  const idle = isShort ? 0 : countIdle((await services.store.devices.fleet(appliance.name)).all);
  const lacking = servers.requested + wanted - Math.max(servers.selected, idle);
  const free = isShort ? howManyFree(servers) : "those that are free go to the queue first";
  const line = `${count(ahead.length, "deploy is", "deploys are")} ahead of it in the queue, for ${count(wanted, "server")}.`;
  const verdict = md`⏳ *${name}* does not fit now. ${needs}, and ${free}.`;
  return answer(
    join([verdict, ahead.length > 0 && line], " "),
    leasesToEnd(lab, appliance.name, lacking),
    [wayOn],
  );
}

/** What would refuse this person's deploy although the servers are free. */
async function barTo(
  services: Services,
  lab: Lab,
  user: string,
  { name: appliance }: Appliance,
  needed: number,
): Promise<string | false> {
  const freezes = await freezesOn(services, services.store, { kind: deployKind.name, appliance });
  if (freezes.length > 0) return "the appliance is frozen";
  const isFull = (holder: Holder): boolean =>
    total(heldBy(holder, holdingsOf(lab))) + needed >
    (quotaOf(lab.config, holder) ?? Number.POSITIVE_INFINITY);
  return needed > 0 && holdersFor(lab, user).every(isFull) && "it would pass your quota";
}

/** The leases that end soonest, as many as would free that many servers. */
function leasesToEnd(lab: Lab, appliance: string, lacking: number): Mrkdwn[] {
  const canEnd = ({ deployment: each }: Holding): boolean =>
    each?.appliance === appliance && !!each.lease && !protectionOf(lab.config, each.name);
  const ending: Holding[] = [];
  for (const each of holdingsOf(lab).filter(canEnd).sort(byEnd)) {
    if (total(ending) < lacking) ending.push(each);
  }
  const rows = ending.slice(0, MOST_LEASES).map((each) => {
    const { name, servers, holder } = each;
    return join([
      md`• *${name}*`,
      count(servers, "server"),
      holderName(holder),
      untilWhen(each, lab.now),
    ]);
  });
  const more = ending.length > rows.length ? [md`• and ${ending.length - rows.length} more`] : [];
  const still = lacking - total(ending);
  const rest = md`No lease ${ending.length > 0 ? "frees the other" : "would free the"} ${count(still, "server")} that it lacks. ${code("/asm capacity")} shows whom to ask.`;
  const title = ending.length > 0 ? [md`*These leases would have to end*`] : [];
  return [...title, ...rows, ...more, ...(still > 0 ? [rest] : [])];
}
