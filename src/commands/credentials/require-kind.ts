import type { Credential, CredentialKind } from "../../asm/index.ts";
import { Refusal } from "../../text/refusal.ts";

/** The appliance would try the password on hardware that it is not meant for. */
export function requireKind({ name, kind }: Credential, wanted: CredentialKind, use: string): void {
  if (kind === wanted) return;
  const next = `\`/asm credentials --type ${wanted}\` shows those that are.`;
  throw new Refusal("invalid", `${name} is not a credential for ${use}. ${next}`);
}
