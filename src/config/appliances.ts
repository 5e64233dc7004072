import { AsmClient, type SecretMemory } from "../asm/index.ts";
import { Refusal } from "../text/refusal.ts";
import type { Channels } from "./appliance.ts";
import { proxyFor } from "./proxy.ts";
import type { Settings } from "./settings.ts";

/** One configured appliance. */
export interface Appliance {
  name: string;
  /** The names that it has had. Saved commands, open forms and the audit trail still use them. */
  formerly: string[];
  client: AsmClient;
  channels: Channels;
  /** How long one call may take. */
  timeout: number;
}

export interface ClientTuning {
  now: () => number;
  monotonic?: (() => number) | undefined;
  /** Decodes large replies in a worker thread, which only the built program has. */
  offThread?: boolean | undefined;
  secretMemory?: SecretMemory | undefined;
}

export function createAppliances(
  { config, env }: Settings,
  tuning: ClientTuning,
  renames: ReadonlyMap<string, string> = new Map(),
): Appliance[] {
  return Object.entries(config.appliances).map(
    ([name, { channels, timeout, formerly: _, idrac, ...options }]) => ({
      name,
      formerly: [...renames.keys()].filter((former) => renames.get(former) === name),
      timeout,
      channels: {
        deployments: channels?.deployments ?? config.channels.deployments,
        alerts: channels?.alerts ?? config.channels.alerts,
      },
      client: new AsmClient({
        ...options,
        ...tuning,
        timeoutMs: timeout,
        secrets: [...Object.values(config.secrets), ...(idrac ? [idrac.password] : [])],
        proxy: proxyFor(options.url, env),
      }),
    }),
  );
}

export function namesOf({ name, formerly }: Appliance): string[] {
  return [name, ...formerly];
}

/** For a name that was stored, and may since have left the config. */
export function applianceNamed(all: readonly Appliance[], name: string): Appliance {
  const appliance = all.find((each) => namesOf(each).includes(name));
  if (appliance) return appliance;
  throw new Refusal("not-found", `The appliance ${name} is no longer in the bot's config.`);
}

/** The appliance's name where there are several to tell apart. */
export function applianceLabel(all: readonly Appliance[], name: string): string | undefined {
  return all.length > 1 ? name : undefined;
}
