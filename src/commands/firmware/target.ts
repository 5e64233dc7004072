import type { Compliance } from "../../asm/index.ts";
import type { Call } from "../../chat/declare/call.ts";
import { unreadableNamed } from "../../chat/lists/find.ts";
import { describeGap, gather } from "../../chat/lists/gather.ts";
import { namesOf } from "../../chat/lists/named.ts";
import { nearNames } from "../../chat/lists/near-names.ts";
import type { Noun } from "../../chat/lists/noun.ts";
import type { Services } from "../../operations/services.ts";
import { matching } from "../../text/matching.ts";
import { Refusal } from "../../text/refusal.ts";
import { didYouMean } from "../../text/suggest.ts";
import { clip } from "../../text/words.ts";
import { DEPLOYMENTS } from "../deployments/noun.ts";
import { DEVICES } from "../devices/noun.ts";

/** What can have its firmware checked or updated. */
export interface Target {
  target: "device" | "deployment";
  id: string;
  name: string;
  aliases?: (string | undefined)[] | undefined;
}

export const TARGETS: Noun<Target> = {
  singular: "device or deployment",
  plural: "devices or deployments",
  id: ({ id }) => id,
  name: ({ name }) => name,
  aliases: ({ aliases = [] }) => aliases,
  async load(services, appliance) {
    const devices = await DEVICES.load(services, appliance);
    const deployments = await DEPLOYMENTS.load(services, appliance);
    const problem = devices.problem ?? deployments.problem;
    if (!devices.items || !deployments.items) return { items: undefined, problem };
    const items = [
      ...deployments.items.map(({ id, name }): Target => ({ target: "deployment", id, name })),
      ...devices.items.map((device): Target => {
        const { id, name } = device;
        return { target: "device", id, name, aliases: DEVICES.aliases?.(device) };
      }),
    ];
    const unreadable = [devices, deployments].flatMap((each) => each.unreadable ?? []);
    return { items, problem, unreadable };
  },
};

/** The usual refusal of an unknown name points to one list, and these are in two. */
export async function checkKnown(services: Services, call: Call, typed: string): Promise<void> {
  const { found, gaps } = await gather(services, call.appliances, TARGETS);
  const all = found.map(({ item }) => item);
  if (gaps.length > 0 && all.length === 0) return;
  if (matching(all, (item) => namesOf(TARGETS, item), typed).length > 0) return;
  const damaged = unreadableNamed(typed, gaps);
  if (damaged) throw damaged;
  const hint =
    didYouMean(typed, all.map(TARGETS.name)) || " See `/asm devices` and `/asm deployments`.";
  throw new Refusal(
    "not-found",
    `There is no device or deployment named "${clip(typed, 100)}".${hint}`,
    {
      details: gaps.map(describeGap),
      meant: nearNames(typed, all.map(TARGETS.name)),
    },
  );
}

/** Worst first. */
export const COMPLIANCE_LABELS: Readonly<Record<Compliance, { icon: string; word: string }>> = {
  update_required: { icon: "🛑", word: "update required" },
  noncompliant: { icon: "⚠️", word: "not compliant" },
  unknown: { icon: "❔", word: "unknown" },
  compliant: { icon: "✅", word: "compliant" },
  na: { icon: "➖", word: "not applicable" },
};

/** For a plan, which stays on its card when the update is over. */
export function plannedState(compliance: Compliance): string {
  return `${COMPLIANCE_LABELS[compliance].word} as of the request`;
}
