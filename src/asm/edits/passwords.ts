import type { Part } from "../wire/part.ts";
import { isSecretField, isSecretParameter } from "../wire/secrets.ts";

/** Empties each value that `secretsIn` would find, at any depth. */
export function clearSecrets(part: Part): void {
  for (const name of part.names()) {
    const secret =
      name === "value"
        ? isSecretParameter(part.text("id"), part.text("type"))
        : isSecretField(name);
    const isSwitch = name !== "value" && /^(true|false)$/.test(part.text(name) ?? "");
    if (secret && !isSwitch && part.text(name)) part.set({ [name]: "" });
    for (const inner of part.parts(name)) clearSecrets(inner);
  }
}

export function isMask(value: string | undefined): boolean {
  return /^[*•]+$/.test(value ?? "");
}

/** Without a new password the old one stays. A mask, of any secret, would be saved as it is. */
export function setPassword(part: Part, password: string | undefined): void {
  const masked = part.names().filter((name) => isSecretField(name) && isMask(part.text(name)));
  for (const name of masked) part.set({ [name]: null });
  part.set({ password });
}
