import type { Config } from "../config/schema.ts";
import type { Role } from "./role.ts";

/** The users and groups to mention for a role. `everyone` is never mentioned. */
export function toMention({ roles }: Pick<Config, "roles">, role: Role): string[] {
  return roles[role].filter((holder) => holder !== "everyone");
}
