export const ROLES = ["viewer", "operator", "approver", "oncall", "admin"] as const;

export type Role = (typeof ROLES)[number];

/** The roles that include `role`, itself among them. Approver is never implied. */
export function rolesIncluding(role: Role): readonly Role[] {
  if (role === "viewer") return ROLES;
  return role === "operator" || role === "oncall" ? [role, "admin"] : [role];
}
