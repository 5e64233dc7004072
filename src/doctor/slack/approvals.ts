import type { Holders } from "../../access/access.ts";
import type { Role } from "../../access/role.ts";
import type { Config } from "../../config/schema.ts";
import { count } from "../../text/words.ts";
import { type Finding, failed, ok, unchecked, warning } from "../finding.ts";

/** Operators can ask for the others. That includes firmware, which a deployment may flash. */
const ADMIN_POLICIES = ["admin", "forget", "delete"];

const ADVICE = "Add people to roles.approver, or lower the count under approvals.required.";

/** Policies that fare alike share a finding. */
export function checkApprovals(
  { required }: Config["approvals"],
  holdersOf: (role: Role) => Holders,
): Finding[] {
  const alike = new Map<string, { finding: Finding; policies: string[] }>();
  for (const [policy, needed] of Object.entries(required)) {
    const requesters = holdersOf(ADMIN_POLICIES.includes(policy) ? "admin" : "operator");
    const finding = judgeVoters(needed, holdersOf("approver"), requesters, ADVICE);
    const key = finding.verdict + finding.text;
    alike.set(key, { finding, policies: [...(alike.get(key)?.policies ?? []), policy] });
  }
  return [...alike.values()].map(({ finding, policies }) => ({
    ...finding,
    text: `${policies.join(", ")}: ${finding.text}`,
  }));
}

export function judgeVoters(
  needed: number,
  approvers: Holders,
  requesters: Holders,
  advice: string,
): Finding {
  if (needed === 0) return ok("no approval needed.");
  if (requesters.isComplete && requesters.users.length === 0) return ok("nobody may ask for it.");

  const available = approvers.users.length;
  const need = `${count(needed, "approval")} needed`;
  const tally = `${need}, from ${count(available, "approver")}`;
  if (available > needed) return ok(`${tally}.`);
  if (!approvers.isComplete) return unchecked(`${need}, and the approvers cannot be counted.`);
  if (available < needed) return failed(`${tally}, so no request can pass.`, advice);

  // Every approver's vote is needed, and nobody approves their own request.
  const stuck = requesters.users.filter((user) => approvers.users.includes(user));
  if (stuck.length > 0) {
    const isEveryone = requesters.isComplete && stuck.length === requesters.users.length;
    const text = `${tally}. Nobody approves their own, so none from ${stuck.join(" or ")} can pass.`;
    return (isEveryone ? failed : warning)(text, advice);
  }
  if (requesters.isComplete) return ok(`${tally}.`);
  return warning(`${tally}. If an approver asks, too few others are left to approve.`, advice);
}
