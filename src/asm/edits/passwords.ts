import type { Part } from "../wire/part.ts";
import { isPasswordType, isSecretField } from "../wire/secrets.ts";

/** Empties each value that `secretsIn` would find, at any depth. */
export function clearSecrets(part: Part): void {
  for (const name of part.names()) {
    const secret = name === "value" ? isPasswordType(part.text("type")) : isSecretField(name);
    const isSwitch = name !== "value" && /^(true|false)$/.test(part.text(name) ?? "");
    if (secret && !isSwitch && part.text(name)) part.set({ [name]: "" });
    for (const inner of part.parts(name)) clearSecrets(inner);
  }
}

/** Without a new password the old one stays, unless it is a mask, which would be saved as is. */
export function setPassword(part: Part, password: string | undefined): void {
  const isMask = /^[*•]+$/.test(part.text("password") ?? "");
  part.set({ password: password ?? (isMask ? null : undefined) });
}
