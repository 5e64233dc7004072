import { type Holder, quotaOf } from "../../access/teams.ts";
import type { Operation } from "../../store/operation-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { atMost, count, quoted } from "../../text/words.ts";
import type { Breach, Lab } from "./breach.ts";
import { claimOf, type Holding, heldBy, holdingsOf, total } from "./holdings.ts";

const MOST_NAMED = 6;

export function quotaRule(operation: Operation, facts: Lab): Breach[] {
  const { config } = facts;
  const wanted = claimOf(operation, facts);
  if (!wanted?.servers) return [];
  const { holder, servers } = wanted;
  if (!holder) {
    const hasQuotas = [config, ...Object.values(config.teams)].some(({ quota }) => quota);
    return hasQuotas ? [unowned(wanted)] : [];
  }
  const limit = quotaOf(config, holder);
  if (limit === undefined) return [];
  const operations = facts.operations.filter(({ id }) => id !== operation.id);
  const held = heldBy(holder, holdingsOf({ ...facts, operations }));
  if (total(held) + servers <= limit) return [];

  const isPassing = servers <= limit;
  const quota = `The quota of ${nameOf(holder)} is ${count(limit, "server")}`;
  const taken = held.length > 0 ? `, with ${total(held)} taken (${listed(held)})` : "";
  return [
    {
      rule: "quota",
      key: holder.team ?? holder.person,
      text: `${quota}${taken}, and this needs ${servers}${taken && " more"}.`,
      wayOn: isPassing ? "Give some back first." : "It can never fit in that quota.",
      isPassing,
    },
  ];
}

function nameOf({ team }: Holder): string {
  return team === undefined ? "a person in no team" : `the team ${team}`;
}

/** The largest first, since only a few are named. */
function listed(holdings: readonly Holding[]): string {
  const each = [...groupBy(holdings, ({ name }) => name)]
    .sort(([a, ofA], [b, ofB]) => total(ofB) - total(ofA) || a.localeCompare(b))
    .map(([name, all]) => `${name}: ${total(all)}`);
  return atMost(each, MOST_NAMED, "/asm capacity").join(", ");
}

/** Or growing a deployment that is nobody's would be the way round every quota. */
function unowned({ name }: Holding): Breach {
  return {
    rule: "quota",
    key: "",
    text: `${name} has no owner, so its servers count against no quota.`,
    wayOn: `Take it first, with \`/asm claim ${quoted(name)}\`.`,
  };
}
