import { MEND, nameOf } from "../../operations/records/unreadable.ts";
import type { Services } from "../../operations/services.ts";
import { matching } from "../../text/matching.ts";
import { Refusal } from "../../text/refusal.ts";
import { didYouMean } from "../../text/suggest.ts";
import { clip } from "../../text/words.ts";
import type { Call } from "../declare/call.ts";
import { describeGap, type Gap, type Gathered, gather } from "./gather.ts";
import { named } from "./named.ts";
import { isAmong, nearNames } from "./near-names.ts";
import type { Found, Noun } from "./noun.ts";

/** The one thing that a name or id stands for, to read, and why it may be out of date. */
export async function find<T>(
  services: Services,
  call: Call,
  noun: Noun<T>,
  typed: string,
): Promise<Found<T> & { gaps: Gap[] }> {
  const gathered = await gather(services, call.appliances, noun);
  const found = pick(call, noun, typed, gathered);
  return { ...found, gaps: gathered.gaps.filter(({ appliance }) => appliance === found.appliance) };
}

/** Like `find`, for a change: an appliance that did not answer might have one of that name too. */
export async function findExactly<T>(
  services: Services,
  call: Call,
  noun: Noun<T>,
  typed: string,
): Promise<Found<T>> {
  const gathered = await gather(services, call.appliances, noun);
  const found = pick(call, noun, typed, gathered);
  const damaged = unreadableNamed(typed, gathered.gaps);
  if (damaged) throw damaged;
  const blank = gathered.gaps.find(({ isBlank, isLacking }) => isBlank && !isLacking);
  if (!blank) return found;
  const doubt = `I cannot tell whether ${blank.appliance.name} has a ${noun.singular} "${typed}" too.`;
  const next = `Add \`--on ${found.appliance.name}\` if you mean the one there.`;
  throw new Refusal("ambiguous", `${doubt} ${next}`, {
    details: [describeGap(blank)],
    meant: [{ on: found.appliance.name }],
  });
}

function pick<T>(call: Call, noun: Noun<T>, typed: string, gathered: Gathered<T>): Found<T> {
  const [match, ...others] = named(noun, gathered, typed);
  if (!match) throw unreadableNamed(typed, gathered.gaps) ?? notFound(noun, typed, gathered);
  if (others.length > 0) throw ambiguous(noun, typed, [match, ...others]);
  call.concerns({ appliance: match.appliance.name, target: noun.name(match.item) });
  return match;
}

/** A record that cannot be read exists all the same. */
export function unreadableNamed(typed: string, gaps: readonly Gap[]): Refusal | undefined {
  const all = gaps.flatMap(({ appliance, unreadable }) =>
    unreadable.map((item) => ({ appliance, item })),
  );
  const [match] = matching(all, ({ item }) => item.names, typed);
  if (!match) return undefined;
  const { appliance, item } = match;
  const cause = `${nameOf(item)} is on ${appliance.name}, but I cannot read its record (${item.fault}).`;
  return new Refusal("unreadable", `${cause} ${MEND}`);
}

function notFound<T>(noun: Noun<T>, typed: string, { found, gaps, isBlank }: Gathered<T>): Refusal {
  const details = gaps.map(describeGap);
  if (isBlank) {
    if (gaps.every(({ isLacking }) => isLacking))
      return new Refusal("unsupported", details.join(" "));
    return new Refusal("unavailable", `I cannot look up ${noun.plural} just now.`, { details });
  }
  const names = found.map(({ item }) => noun.name(item));
  const meant = nearNames(typed, names);
  const among = meant.find(({ name }) => isAmong(typed, name));
  const hint =
    (among && ` There is ${among.name}, but I will not guess at the other words.`) ||
    didYouMean(typed, names) ||
    ` \`/asm ${noun.singular} list\` shows them all.`;
  // What follows an equals sign was meant as a value, which could be a password.
  const shown = clip(typed.replace(/=.*/, "=…"), 100);
  const text = `There is no ${noun.singular} named "${shown}".${hint}`;
  return new Refusal("not-found", text, { details, meant });
}

function ambiguous<T>(noun: Noun<T>, typed: string, matches: Found<T>[]): Refusal {
  const isSpread = new Set(matches.map(({ appliance }) => appliance)).size === matches.length;
  const details = matches.map(({ appliance, item }) => {
    const choice = isSpread ? `--on ${appliance.name}` : noun.id(item);
    return `• ${noun.name(item)} on ${appliance.name}: \`${choice}\``;
  });
  const next = isSpread ? "Add `--on` to say which." : "Give the id of the one you mean.";
  return new Refusal("ambiguous", `"${typed}" fits ${matches.length} ${noun.plural}. ${next}`, {
    details,
    meant: matches.map(({ appliance, item }) => {
      return isSpread ? { on: appliance.name } : { name: noun.id(item), on: appliance.name };
    }),
  });
}
