import type { Config } from "../config/schema.ts";

export const ROLES = ["viewer", "operator", "approver", "oncall", "admin"] as const;

export type Role = (typeof ROLES)[number];

/** The roles that include `role`, itself among them. Approver is never implied. */
export function rolesIncluding(role: Role): readonly Role[] {
  if (role === "viewer") return ROLES;
  return role === "operator" || role === "oncall" ? [role, "admin"] : [role];
}

/** Stands where a Slack user id would, for what the bot does by itself. It holds no role. */
export const SYSTEM = "asm-bot";

/** The users and groups to mention for a role. `everyone` is never mentioned. */
export function toMention({ roles }: Pick<Config, "roles">, role: Role): string[] {
  return roles[role].filter((holder) => holder !== "everyone");
}

/** Whom a red mentions. Admins hold the role too, and stand in where it names nobody. */
export function oncallOf(config: Config): string[] {
  const named = toMention(config, "oncall");
  return named.length > 0 ? named : toMention(config, "admin");
}
