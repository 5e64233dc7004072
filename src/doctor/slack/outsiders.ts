import { oncallOf } from "../../access/role.ts";
import type { Config } from "../../config/schema.ts";
import type { Probes } from "../../slack/probes.ts";
import { type Finding, unchecked, warning } from "../finding.ts";
import { namedIn } from "./named.ts";
import type { RoleFindings } from "./roles.ts";

const MOST_NAMED = 20;

/** Who is mentioned in each channel without being in it. */
export async function checkOutsiders(
  probes: Probes,
  config: Config,
  { behind }: Pick<RoleFindings, "behind">,
): Promise<Finding[]> {
  const known = namedIn(config);
  const peopleOf = async (id: string): Promise<string[]> => {
    if (known.has(id)) return behind([id]).users;
    const group = id.startsWith("S") ? await probes.members(id) : { value: [id] };
    return "value" in group ? group.value : [];
  };

  const findings: Finding[] = [];
  for (const [channel, audience] of audiences(config)) {
    const answer = await probes.channelMembers(channel);
    if (answer.failure) {
      // A channel that the bot cannot see has been reported already.
      if (answer.failure.kind !== "channel") findings.push(unread(channel, answer.failure.code));
      continue;
    }
    const members = new Set(answer.value);
    const outside = new Map<string, string>();
    for (const [id, role] of audience)
      for (const user of await peopleOf(id)) if (!members.has(user)) outside.set(user, role);
    if (outside.size > 0) findings.push(absent(channel, outside));
  }
  return findings;
}

/** For each channel, the people and groups that it mentions, and as what. */
function audiences(config: Config): Map<string, Map<string, string>> {
  const { operator, approver, admin } = config.roles;
  const escalation = config.alerts.escalate.flatMap(({ notify }) => notify ?? []);
  const byUse = {
    deployments: { operator, admin, approver },
    alerts: { escalation, oncall: oncallOf(config) },
  };
  const all = new Map<string, Map<string, string>>();
  const add = (channel: string, byRole: Record<string, readonly string[]>): void => {
    const audience = all.get(channel) ?? new Map<string, string>();
    for (const [role, ids] of Object.entries(byRole)) for (const id of ids) audience.set(id, role);
    all.set(channel, audience);
  };
  for (const { channels } of Object.values(config.appliances))
    for (const use of ["deployments", "alerts"] as const)
      add(channels?.[use] ?? config.channels[use], byUse[use]);
  for (const [name, { channel, members, approvers = approver }] of Object.entries(config.teams))
    if (channel) add(channel, { [`in ${name}`]: members, approver: approvers });
  return all;
}

function unread(channel: string, code: string): Finding {
  return unchecked(
    `Slack does not say who is in ${channel} (${code}). Whoever is mentioned there and has not joined may hear nothing.`,
    "Add the scopes channels:read and groups:read, or see that they all join.",
  );
}

function absent(channel: string, outside: Map<string, string>): Finding {
  const named = [...outside].slice(0, MOST_NAMED).map(([user, role]) => `${user} (${role})`);
  const more = outside.size > MOST_NAMED ? ` and ${outside.size - MOST_NAMED} more` : "";
  return warning(
    `Not in ${channel}: ${named.join(", ")}${more}. They get a direct message when they must act, and miss the rest.`,
    "Invite them to the channel.",
  );
}
