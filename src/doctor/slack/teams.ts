import type { Config } from "../../config/schema.ts";
import { count } from "../../text/words.ts";
import { type Finding, warning } from "../finding.ts";
import { judgeVoters } from "./approvals.ts";
import type { RoleFindings } from "./roles.ts";

/** Whether each team that names its own approvers can get a teardown approved. */
export function checkTeams(
  { teams, approvals }: Pick<Config, "teams" | "approvals">,
  { behind, holdersOf }: Pick<RoleFindings, "behind" | "holdersOf">,
): Finding[] {
  const withRole = holdersOf("approver");
  // An exception to a rule takes one vote, even where teardowns take none.
  const needed = Math.max(1, approvals.required.teardown);
  return Object.entries(teams).flatMap(([name, { members, approvers }]) => {
    if (!approvers) return [];
    const named = behind(approvers);
    const idle = withRole.isComplete
      ? named.users.filter((it) => !withRole.users.includes(it))
      : [];
    const voters = { ...named, users: named.users.filter((user) => !idle.includes(user)) };
    const advice = `Add people to both roles.approver and teams.${name}.approvers.`;
    const verdict = judgeVoters(needed, voters, behind(members), advice);
    const finding = { ...verdict, text: `The team ${name}: ${verdict.text}` };
    if (idle.length === 0) return [finding];
    const who = `${count(idle.length, "approver")} of the team ${name} (${idle.join(", ")})`;
    return [finding, warning(`${who} cannot vote without the approver role.`, advice)];
  });
}
