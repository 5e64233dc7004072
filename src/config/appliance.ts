import { z } from "zod";
import { PRODUCT_IDS } from "../asm/product.ts";
import { inAnyCase, positiveDuration } from "../text/duration.ts";
import { idracSchema } from "./idrac.ts";
import { channelId, listOf, text } from "./values.ts";

/** Takes a bare host name, a trailing slash, or an address pasted from the browser or API guide. */
const url = z.string().transform((given, context) => {
  const parsed = URL.parse(given.includes("://") ? given.trim() : `https://${given.trim()}`);
  if (parsed?.protocol === "https:" && !parsed.username && !parsed.password) return parsed.origin;
  const message = "must be an HTTPS address with no login in it, like https://asm.example.com.";
  context.addIssue({ code: "custom", message });
  return z.NEVER;
});

const fingerprint = z
  .string()
  .regex(
    /^([0-9A-Fa-f]{2}:?){32}$/,
    "must be a SHA-256 fingerprint. `asm-bot doctor` prints the appliance's.",
  );

const tls = z
  .strictObject({
    ca: text.optional().describe("A PEM file, relative to this file"),
    fingerprint: fingerprint.optional().describe("The certificate's SHA-256 fingerprint"),
  })
  .refine(({ ca, fingerprint }) => !(ca && fingerprint), "takes ca or fingerprint, not both.");

export const channelsSchema = z.strictObject({
  deployments: channelId.describe("Deployment cards, their threads and approval requests"),
  alerts: channelId.describe("Health incidents"),
});

export const applianceSchema = z.strictObject({
  url,
  formerly: listOf(z.string())
    .default([])
    .describe("Its earlier names. The store's records under them become this appliance's"),
  username: text,
  password: text,
  product: z.enum(PRODUCT_IDS).default("asm"),
  domain: text.optional().describe("The login domain. The default follows the product"),
  format: z.enum(["xml", "json"]).optional().describe("Forces one wire format for every call"),
  tls: tls.optional(),
  timeout: inAnyCase(positiveDuration).prefault("30s").describe("How long one call may take"),
  channels: channelsSchema.partial().optional(),
  idrac: idracSchema.optional().describe("A read-only login, to learn why a server fails"),
});

/** Two appliances must never lay claim to the same records. */
export function refuseSharedNames(
  appliances: Record<string, ApplianceConfig>,
  context: z.RefinementCtx,
): void {
  const owners = new Map(
    Object.keys(appliances).map((name) => [name, "an appliance's present name"]),
  );
  for (const [name, { formerly }] of Object.entries(appliances)) {
    for (const former of formerly) {
      const use = owners.get(former);
      const message = `holds ${former}, which is ${use}. A name may be used only once.`;
      if (use) context.addIssue({ code: "custom", path: [name, "formerly"], message });
      else owners.set(former, `already a former name of ${name}`);
    }
  }
}

export type ApplianceConfig = z.output<typeof applianceSchema>;
export type Channels = z.output<typeof channelsSchema>;
