import { type Holder, quotaOf, teamsOf } from "../../access/teams.ts";
import { isOverdue } from "../../deployments/lease.ts";
import type { Lab } from "../../operations/rules/breach.ts";
import { type Holding, heldBy, holdingsOf, total } from "../../operations/rules/holdings.ts";
import type { Row } from "../../slack/looks/table.ts";
import { join, type Mrkdwn, md, mention, time } from "../../slack/mrkdwn.ts";
import { groupBy } from "../../text/group-by.ts";
import { clip, compareNames, count } from "../../text/words.ts";

const MOST_NAMED = 3;

/** What ends soonest comes first, and what has no lease last. */
export function byEnd(a: Holding, b: Holding): number {
  const endOf = (each: Holding): number =>
    each.deployment?.lease?.endsAt ?? Number.MAX_SAFE_INTEGER;
  return endOf(a) - endOf(b) || compareNames(a.name, b.name);
}

/** By who holds them, the largest holder first. */
export function byHolder(holdings: readonly Holding[]): Holding[][] {
  const groups = groupBy(holdings, ({ holder }) => `${holder?.team}/${holder?.person}`);
  return [...groups.values()].sort((a, b) => total(b) - total(a));
}

export function holderName(holder: Holder | undefined): Mrkdwn {
  if (!holder) return md`No owner`;
  return holder.team === undefined ? mention(holder.person) : md`Team ${holder.team}`;
}

export function untilWhen({ deployment }: Holding, now: number): Mrkdwn {
  if (!deployment) return md`asked for`;
  if (!deployment.lease) return md`no lease`;
  const end = time(deployment.lease.endsAt);
  return isOverdue(deployment, now) ? md`⏱️ overdue since ${end}` : md`until ${end}`;
}

/** `holdings` may be those on one appliance, while a quota counts the whole `lab`. */
export function holderRow(lab: Lab, holdings: readonly Holding[]): Row {
  const { config, now } = lab;
  const holder = holdings[0]?.holder;
  const quota = holder && quotaOf(config, holder);
  const named = holdings.toSorted(byEnd).slice(0, MOST_NAMED);
  const more = holdings.length - named.length;
  const each = named.map(
    (one) => md`*${clip(one.name, 40)}* · ${count(one.servers, "server")} · ${untilWhen(one, now)}`,
  );
  const here = total(holdings);
  const elsewhere = holder ? total(heldBy(holder, holdingsOf(lab))) - here : 0;
  const holds =
    quota === undefined
      ? count(here, "server")
      : `${here + elsewhere} of ${count(quota, "server")}${elsewhere > 0 ? `, ${here} here` : ""}`;
  return {
    Who: holderName(holder),
    Holds: holds,
    What: join([...each, more > 0 && `and ${more} more`], "\n"),
  };
}

/** Those whose quota this person can deploy under. */
export function holdersFor({ rosters }: Lab, user: string): Holder[] {
  const teams = teamsOf(rosters, user).map((team) => ({ team }));
  return teams.length > 0 ? teams : [{ person: user }];
}

export function quotaLines(lab: Lab, user: string): Mrkdwn[] {
  return holdersFor(lab, user).flatMap((holder) => {
    const quota = quotaOf(lab.config, holder);
    if (quota === undefined) return [];
    const taken = total(heldBy(holder, holdingsOf(lab)));
    const whose = holder.team === undefined ? md`Your quota` : md`The quota of ${holder.team}`;
    return md`${whose}: *${taken} of ${count(quota, "server")}* taken.`;
  });
}
