import { setTimeout as sleep } from "node:timers/promises";
import { AsmError } from "../../asm/index.ts";
import type { Appliance } from "../../config/appliances.ts";
import type { Services } from "../../operations/services.ts";
import type { Unreadable } from "../../store/sweeps.ts";
import { SECOND } from "../../text/duration.ts";
import { oncePer } from "../../text/once-per.ts";
import type { Found, Loaded, Noun } from "./noun.ts";

export interface Gap {
  appliance: Appliance;
  problem: string;
  /** Nothing is known of this appliance, as against something old or partial. */
  isBlank: boolean;
  /** Its product has no such thing, so nothing is missing. */
  isLacking: boolean;
  unreadable: readonly Unreadable[];
}

export interface Gathered<T> {
  found: readonly Found<T>[];
  /** The same by appliance. Each stays one object for as long as the store's list does. */
  lists: (readonly Found<T>[])[];
  gaps: Gap[];
  /** Nothing is known of any appliance. */
  isBlank: boolean;
}

/** Once one appliance has answered, the others get this much longer. */
const GRACE = 1.5 * SECOND;

type Outcome<T> = Loaded<T> & { isLacking?: boolean };

const foundOn = oncePer((appliance: Appliance) =>
  oncePer((items: readonly unknown[]) => items.map((item) => ({ appliance, item }))),
);

/** Reads every appliance at once. One that is slow or dead becomes a gap and delays no other. */
export async function gather<T>(
  services: Services,
  appliances: readonly Appliance[],
  noun: Pick<Noun<T>, "load">,
): Promise<Gathered<T>> {
  const loads = appliances.map((appliance) => noun.load(services, appliance).catch(toOutcome<T>));
  const outcomes = loads.length === 1 ? await Promise.all(loads) : await withinGrace(loads);
  const lists: Gathered<T>["lists"] = [];
  const gaps: Gap[] = [];
  for (const [index, appliance] of appliances.entries()) {
    const slow = `It is slow to answer. Add \`--on ${appliance.name}\` to wait for it.`;
    const outcome: Outcome<T> = outcomes[index] ?? { items: undefined, problem: slow };
    const { items, problem, isLacking = false, unreadable = [] } = outcome;
    if (items) lists.push(foundOn(appliance)(items) as Found<T>[]);
    if (problem) gaps.push({ appliance, problem, isBlank: !items, isLacking, unreadable });
  }
  const [first = [], ...others] = lists;
  const found = others.length > 0 ? first.concat(...others) : first;
  return { found, lists, gaps, isBlank: lists.length === 0 };
}

async function withinGrace<T>(loads: Promise<Outcome<T>>[]): Promise<(Outcome<T> | undefined)[]> {
  const done = new AbortController();
  const answered = loads.map(async (load) => (await load).items ?? Promise.reject());
  const deadline = Promise.any(answered)
    .then(() => sleep(GRACE, undefined, { signal: done.signal }))
    .catch(() => undefined);
  try {
    return await Promise.all(loads.map((load) => Promise.race([load, deadline])));
  } finally {
    done.abort();
  }
}

function toOutcome<T>(error: unknown): Outcome<T> {
  if (!(error instanceof AsmError)) throw error;
  return { items: undefined, problem: error.message, isLacking: error.kind === "unsupported" };
}

export function describeGap({ appliance, problem }: Gap): string {
  return `${appliance.name}: ${problem}`;
}
