import type { Holders } from "../../access/access.ts";
import { ROLES, type Role, rolesIncluding } from "../../access/role.ts";
import { stillThere } from "../../access/still-there.ts";
import type { Config } from "../../config/schema.ts";
import type { Probes } from "../../slack/probes.ts";
import { count } from "../../text/words.ts";
import { type Finding, failed, ok, unanswered, unchecked, warning } from "../finding.ts";
import { namedIn } from "./named.ts";

export interface RoleFindings {
  findings: Finding[];
  /** Those who can use the role, by themselves or through one that includes it. */
  holdersOf(role: Role): Holders;
  /** The people behind ids that the roles or the teams name, as far as Slack says. */
  behind(ids: readonly string[]): Holders;
}

interface Holder {
  finding: Finding;
  /** Undefined where Slack does not say who they are. */
  users: string[] | undefined;
}

const WITHOUT: Readonly<Record<Role, string>> = {
  viewer: "the bot answers only help and whoami",
  operator: "nobody can deploy",
  approver: "no request can be approved",
  oncall: "nobody can acknowledge an alert",
  admin: "nobody can settle an operation whose outcome is unknown",
};

/** With no probes, Slack cannot be asked, and each id is taken at its word. */
export async function checkRoles(
  probes: Probes | undefined,
  config: Config,
): Promise<RoleFindings> {
  const holders = new Map<string, Holder>();
  for (const [id, held] of namedIn(config)) holders.set(id, await checkHolder(probes, id, held));
  const idsOf = (role: Role): string[] => rolesIncluding(role).flatMap((it) => config.roles[it]);
  const vacancies = ROLES.filter((role) => idsOf(role).length === 0).map((role) =>
    warning(`Nobody is ${role}, so ${WITHOUT[role]}.`, `Add someone to roles.${role}.`),
  );
  const behind = (ids: readonly string[]): Holders => {
    const lists = ids.map((id) => holders.get(id)?.users);
    const users = [...new Set(lists.flatMap((list) => list ?? []))];
    return { users, isComplete: !lists.includes(undefined) };
  };
  return {
    findings: [...[...holders.values()].map(({ finding }) => finding), ...vacancies],
    holdersOf: (role) => behind(idsOf(role)),
    behind,
  };
}

async function checkHolder(
  probes: Probes | undefined,
  id: string,
  held: string[],
): Promise<Holder> {
  const label = `${id} (${held.join(", ")})`;
  if (id === "everyone") {
    const text = `${label} is every full member of the workspace.`;
    const advice = "Name people or user groups, unless any colleague should have that power.";
    const finding = held.every((role) => role === "viewer") ? ok(text) : warning(text, advice);
    return { finding, users: undefined };
  }
  const isGroup = id.startsWith("S");
  if (probes) return isGroup ? checkGroup(probes, id, label) : checkUser(probes, id, label);
  const finding = unchecked(`${label} needs a bot token that works.`);
  return { finding, users: isGroup ? undefined : [id] };
}

async function checkUser(probes: Probes, id: string, label: string): Promise<Holder> {
  const answer = await probes.account(id);
  if (answer.failure?.code === "user_not_found") {
    const advice = 'Open their profile, click the three dots and choose "Copy member ID".';
    return { finding: failed(`${label} is nobody in this workspace.`, advice), users: [] };
  }
  if (answer.failure?.kind === "scope") {
    return { finding: unchecked(`${label} cannot be looked up without users:read.`), users: [id] };
  }
  if (answer.failure) return { finding: unanswered(label, answer.failure), users: [id] };

  const { name, canAct, isFullMember } = answer.value;
  if (!canAct) {
    const text = `${label} is ${name}, a bot or a deactivated account.`;
    return { finding: failed(text, "Take the id out of the config."), users: [] };
  }
  if (isFullMember) return { finding: ok(`${label} is ${name}.`), users: [id] };
  const text = `${label} is ${name}, a guest or someone from another company.`;
  return {
    finding: warning(text, "Take the id out of the config unless you mean it."),
    users: [id],
  };
}

async function checkGroup(probes: Probes, id: string, label: string): Promise<Holder> {
  const answer = await probes.members(id);
  if (!answer.failure) {
    const users = await stillThere(answer.value, async (user) => {
      const account = await probes.account(user);
      return account.failure ? undefined : account.value.canAct;
    });
    const text = `${label} is a user group with ${count(users.length, "member")}.`;
    return { finding: users.length > 0 ? ok(text) : warning(text, "Add people to it."), users };
  }
  const { kind, code } = answer.failure;
  if (kind === "scope") {
    const text = `${label} cannot be looked up without usergroups:read.`;
    return { finding: unchecked(text), users: undefined };
  }
  if (kind !== "refused") return { finding: unanswered(label, answer.failure), users: undefined };
  const advice =
    'Use "Copy group ID" in the group\'s menu. It must be enabled, and needs a paid plan.';
  const text = `${label} is no user group that the bot can read (${code}).`;
  return { finding: failed(text, advice), users: [] };
}
