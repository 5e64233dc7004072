import { ROLES } from "../../access/role.ts";
import type { Config } from "../../config/schema.ts";

/** Each user and group that the roles and the teams name, with what it is named as. */
export function namedIn({ roles, teams }: Pick<Config, "roles" | "teams">): Map<string, string[]> {
  const lists = [
    ...ROLES.map((role) => ({ as: role, ids: roles[role] })),
    ...Object.entries(teams).flatMap(([name, { members, approvers = [] }]) => [
      { as: `in ${name}`, ids: members },
      { as: `votes for ${name}`, ids: approvers },
    ]),
  ];
  const named = new Map<string, string[]>();
  for (const { as, ids } of lists)
    for (const id of new Set(ids)) named.set(id, [...(named.get(id) ?? []), as]);
  return named;
}
