import type { Appliance } from "../config/appliances.ts";
import type { Config } from "../config/schema.ts";
import type { Plan, Secret } from "../store/operation-record.ts";
import { matchesGlob } from "../text/glob.ts";
import { digest } from "../text/ids.ts";
import { Refusal } from "../text/refusal.ts";
import type { Kind, Proposal } from "./kind.ts";
import type { Needs } from "./services.ts";

/** A change that someone wants. */
export interface Change {
  kind: Kind;
  appliance: Appliance;
  input: unknown;
  secrets?: Record<string, Secret> | undefined;
}

/** Checks the input against its kind, which `Change` alone cannot. */
export function changeOf<Input>(
  kind: Kind<Input>,
  appliance: Appliance,
  input: Input,
  secrets?: Change["secrets"],
): Change {
  return { kind, appliance, input, secrets };
}

export interface Assessment {
  proposal: Proposal;
  /** The part of the proposal that is stored and shown. */
  plan: Plan;
  required: number;
}

/** Plans a change and applies the config to it: when it is asked for, and again before sending. */
export async function assess(
  { config, vault, store, surfaces }: Needs<"config" | "store" | "surfaces" | "vault">,
  { kind, appliance, input, secrets: given = {} }: Change,
  operationId: string,
): Promise<Assessment> {
  const opened = Object.entries(given).map(([key, secret]) => [key, vault.open(secret)]);
  const secrets: Record<string, string> = Object.fromEntries(opened);
  const { byId } = await store.devices.fleet(appliance.name);
  const deviceName = (id: string): string => byId.get(id)?.name ?? id;
  const { client } = appliance;
  const { download } = surfaces;
  const context = { appliance, client, store, operationId, secrets, deviceName, download };
  const proposal = await kind.plan(context, kind.input.parse(input));
  for (const name of proposal.touches) refuseIfProtected(config, name);

  const { title, subject, sections, warnings = [], baseline, binding } = proposal;
  const { required } = config.approvals;
  return {
    proposal,
    plan: {
      title,
      subject,
      sections: sections.filter(({ items }) => items.length > 0),
      warnings,
      baseline,
      fingerprint: digest(binding),
    },
    required: Math.max(required[kind.policy], proposal.flashesFirmware ? required.firmware : 0),
  };
}

export function protectionOf(config: Pick<Config, "protected">, name: string): string | undefined {
  return config.protected.find((pattern) => matchesGlob(name, pattern));
}

function refuseIfProtected(config: Config, name: string): void {
  const pattern = protectionOf(config, name);
  if (pattern === undefined) return;
  throw new Refusal(
    "protected",
    `${name} is protected by the pattern \`${pattern}\` in the bot's config, so this cannot be ` +
      "done from Slack. Use the appliance's own web pages.",
  );
}
