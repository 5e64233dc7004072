import { SYSTEM } from "../access/role.ts";
import { readRosters } from "../access/teams.ts";
import { AsmError } from "../asm/index.ts";
import type { Operation, Plan } from "../store/operation-record.ts";
import { Refusal } from "../text/refusal.ts";
import { frozenBy } from "./admit.ts";
import { batchName, boundTo } from "./batches.ts";
import type { Kind } from "./kind.ts";
import { type Planned, plan } from "./plan.ts";
import { applyPolicy } from "./policy.ts";
import { freezeRule } from "./rules/freeze.ts";
import { freezesOn, unexcused } from "./rules/index.ts";
import type { Needs, Services } from "./services.ts";
import { approversOf } from "./states.ts";
import { mayVote, teamWithoutVoice } from "./team.ts";
import type { Testimony } from "./witness.ts";

export type Recheck =
  | { verdict: "send"; planned: Planned }
  | { verdict: "stale"; why: string; isInDoubt?: true }
  | { verdict: "wait" | "frozen" | "queue"; why: string };

/** A yes is bound to what was shown. This reads everything again, just before sending. */
export async function recheck(services: Services, operation: Operation): Promise<Recheck> {
  const kind = services.kinds.get(operation.kind);
  const appliance = services.appliances.find(({ name }) => name === operation.appliance);
  if (!kind || !appliance) return stale(`${operation.appliance} is no longer set up for this.`);

  // Slack first, so that the appliance is read as late as possible.
  const objection =
    (await checkThawed(services, operation)) ??
    objectionIn(await services.witness.hear(operation)) ??
    (await checkPeople(services, kind, operation));
  if (objection) return objection;
  try {
    const { access, config } = services;
    const { input, secrets, requester, waits } = operation;
    const change = { kind, appliance, input, secrets };
    const planned = await plan(services, change, { requester, waits }, operation);
    const rosters = planned.proposal.claim ? await readRosters(access, config) : planned.rosters;
    return compare(operation, applyPolicy(config, { ...planned, rosters }));
  } catch (error) {
    if (error instanceof Refusal && error.code !== "unavailable") return stale(error.message);
    if (error instanceof AsmError && error.kind === "unsupported") return stale(error.message);
    if (error instanceof Refusal || error instanceof AsmError) {
      return { verdict: "wait", why: error.message };
    }
    throw error;
  }
}

export function objectionIn(
  testimony: Testimony,
): Exclude<Recheck, { verdict: "send" }> | undefined {
  if (testimony.verdict === "agrees") return undefined;
  if (testimony.verdict === "newer") {
    const why = `Slack shows that it got as far as "${testimony.state}", which my store has forgotten: it must have been restored from a backup.`;
    return { verdict: "stale", why, isInDoubt: true };
  }
  const why = `I cannot read its card back (${testimony.cause}), so I cannot tell whether it was denied or sent before I last started.`;
  return testimony.mayPass ? { verdict: "wait", why } : { verdict: "stale", why, isInDoubt: true };
}

/** Nothing is asked of Slack or the appliance while a freeze holds it. */
async function checkThawed(services: Services, operation: Operation): Promise<Recheck | undefined> {
  // At the front of the queue, it asks for its exceptions.
  if (operation.state === "queued" && operation.override) return undefined;
  const freezes = await freezesOn(services, services.store, operation);
  return frozenBy(unexcused(operation, freezeRule(operation, { freezes, now: services.now() })));
}

async function checkPeople(
  services: Needs<"access" | "config">,
  kind: Kind,
  { requester, votes, team, teams, required }: Operation,
): Promise<Recheck | undefined> {
  const { access } = services;
  const voters = approversOf({ votes }).map(async (user) => {
    const verdict = await access.stillHolds(user, "approver");
    const isNamed = verdict !== "yes" || (await mayVote(services, user, { team, teams }, true));
    if (isNamed === undefined) return "unsure";
    return isNamed ? verdict : "no";
  });
  const [asker, ...verdicts] = await Promise.all([
    requester === SYSTEM ? "yes" : access.stillHolds(requester, kind.role),
    ...voters,
  ]);
  if (verdicts.includes("deactivated")) {
    return stale("Someone who approved it is no longer an approver: their account is deactivated.");
  }
  if (asker === "deactivated") return stale("The requester's Slack account is deactivated.");
  if (verdicts.includes("no")) return stale("Someone who approved it is no longer an approver.");
  if (asker === "no") return stale(`The requester no longer has the ${kind.role} role.`);
  const silent =
    required > 0 && (await teamWithoutVoice(services, approversOf({ votes }), { teams }));
  if (silent) return stale(`Nobody who approved it is an approver of the team ${silent} now.`);
  if (![asker, ...verdicts].includes("unsure")) return undefined;
  return { verdict: "wait", why: "Slack did not confirm who holds which role." };
}

function compare(operation: Operation, planned: Planned): Recheck {
  const { proposal } = planned;
  const { plan, required } = planned.operation;
  if (proposal.obstacle) return stale(proposal.obstacle);
  // Nobody has said yes to it yet, so there is nothing that it is bound to.
  if (operation.state === "queued") return { verdict: "send", planned };
  if (plan.fingerprint !== boundTo(operation)) return stale(whatChanged(operation, plan));
  if (required > approversOf(operation).length) {
    return stale("The config now asks for more approvals than it got.");
  }
  return { verdict: "send", planned };
}

function whatChanged(operation: Operation, { subject, touches = [] }: Plan): string {
  const since = "has changed on the appliance since the plan was shown.";
  if (!batchName(operation)) return `${subject} ${since}`;
  const added = touches.filter((name) => !operation.plan.touches?.includes(name));
  const harm = added.length > 0 ? ` It would now touch ${added.join(", ")}.` : "";
  return `Something that it rests on ${since}${harm}`;
}

function stale(why: string): Recheck {
  return { verdict: "stale", why };
}
