import type { Access } from "../../access/access.ts";
import type { Role } from "../../access/role.ts";
import { Refusal } from "../../text/refusal.ts";

/** Refuses unless the user holds the role. `what` names the command or button. */
export async function authorize(
  access: Access,
  user: string,
  role: Role | "anyone",
  what: string,
): Promise<void> {
  const verdict = role === "anyone" ? "yes" : await access.holds(user, role);
  if (verdict === "yes") return;
  const needs = `${what} needs the ${role} role`;
  if (verdict === "unsure") {
    const next = "Try again in a moment. If it lasts, an admin should run `asm-bot doctor`.";
    throw new Refusal(
      "forbidden",
      `${needs}, and Slack did not tell me whether you hold it. ${next}`,
    );
  }
  const next = "`/asm whoami` shows your roles and whom to ask.";
  throw new Refusal("forbidden", `${needs}, which you do not have. Nothing was changed. ${next}`);
}

export function mayRun(roles: readonly Role[], { role }: { role: Role | "anyone" }): boolean {
  return role === "anyone" || roles.includes(role);
}
