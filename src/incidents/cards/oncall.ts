import { toMention } from "../../access/to-mention.ts";
import type { Config } from "../../config/schema.ts";

/** Whom a red mentions. Admins hold the role too, and stand in where it names nobody. */
export function oncallOf(config: Config): string[] {
  const named = toMention(config, "oncall");
  return named.length > 0 ? named : toMention(config, "admin");
}
