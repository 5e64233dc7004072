import type { Appliance } from "../../config/appliances.ts";
import type { Services } from "../../operations/services.ts";
import { SECOND } from "../../text/duration.ts";
import type { Command } from "../declare/command.ts";
import { within } from "../dispatch/within.ts";
import { type Line, nameToken, word } from "../parse/line.ts";
import { unreadableNamed } from "./find.ts";
import { describeGap, type Gathered, gather } from "./gather.ts";
import { named } from "./named.ts";
import { nearNames } from "./near-names.ts";
import type { Found, Noun } from "./noun.ts";
import { recentNames } from "./recent-names.ts";

/** How long an appliance gets to say that it has a namesake of something that is stored. */
const FOR_A_NAMESAKE = SECOND;
const FOR_A_MATCH = 2.5 * SECOND;

export interface LookUp {
  /** The line that shows each thing of that name. */
  matches: Line[];
  /** If there is none, the same for names that are near. */
  near: Line[];
  /** The nouns that were searched, in the singular. */
  searched: string[];
  /** What could not be searched, and why. */
  doubts: string[];
}

interface Shelf {
  noun: Noun<unknown>;
  command: Command;
  /** Undefined if the appliance took too long. */
  gathered?: Gathered<unknown> | undefined;
}

/**
 * Whatever has the first of the names that anything has. It searches the nouns that `commands`
 * can list, so a person's roles decide what exists for them.
 */
export async function lookUp(
  services: Services,
  appliances: readonly Appliance[],
  commands: readonly Command[],
  names: readonly string[],
): Promise<LookUp> {
  const all = commands.flatMap((list): Shelf[] => {
    const noun = list.list?.noun;
    if (!noun || noun.lookUp === "never") return [];
    return [
      { noun, command: commands.find(({ name }) => name === `${noun.singular} show`) ?? list },
    ];
  });
  const load = (some: Shelf[], patience?: number): Promise<Shelf[]> => {
    const loads = some.map(async (shelf) => {
      const work = gather(services, appliances, shelf.noun);
      return { ...shelf, gathered: await (patience ? within(patience, work) : work) };
    });
    return Promise.all(loads);
  };
  const isSpread = appliances.length > 1;
  const known = await load(all.filter(({ noun }) => noun.lookUp === "stored"));
  const [stored = []] = firstMatches(known, names, isSpread);
  // A tag or an address is one device's alone, so the appliance need not be asked.
  const isSure = stored.length > 0 && stored.every(({ isByName }) => !isByName);
  const others = isSure ? [] : all.filter(({ noun }) => noun.lookUp !== "stored");
  const byNames = others.map((shelf) => ({ ...shelf, noun: recentNames(shelf.noun) }));
  const live = await (stored.length > 0
    ? load(byNames, FOR_A_NAMESAKE)
    : load(others, FOR_A_MATCH));
  const shelves = [...known, ...live];
  const [matches = shelves.flatMap((each) => holdersOn(each, names.at(-1) ?? "", isSpread))] =
    firstMatches(shelves, names, isSpread);
  if (matches.length > 0) return { matches, near: [], searched: [], doubts: [] };
  return { matches, ...whatElse(shelves, names.at(-1) ?? "") };
}

type Match = Line & { isByName: boolean };

function* firstMatches(
  shelves: Shelf[],
  names: readonly string[],
  isSpread: boolean,
): Generator<Match[]> {
  for (const name of names) {
    const matches = shelves.flatMap((shelf) => matchesOn(shelf, name, isSpread));
    if (matches.length > 0) yield matches;
  }
}

function matchesOn({ noun, command, gathered }: Shelf, typed: string, isSpread: boolean): Match[] {
  const found = gathered ? named(noun, gathered, typed) : [];
  const isAlone = ({ appliance }: Found<unknown>): boolean =>
    found.filter((each) => each.appliance === appliance).length === 1;
  return found.map((each) => {
    const isByName = noun.name(each.item).toLowerCase() === typed.toLowerCase();
    const unique = isAlone(each) ? typed : noun.id(each.item);
    const name = command.list ? noun.name(each.item) : unique;
    const on = isSpread ? [word("--on"), word(each.appliance.name)] : [];
    return { command, rest: [nameToken(name), ...on], isByName };
  });
}

function holdersOn({ noun, command, gathered }: Shelf, typed: string, isSpread: boolean): Line[] {
  const isIt = (name: string | undefined): boolean => name?.toLowerCase() === typed.toLowerCase();
  return (gathered?.found ?? [])
    .filter(({ item }) => noun.holds?.(item).some(isIt))
    .map(({ item, appliance }) => {
      const on = isSpread ? [word("--on"), word(appliance.name)] : [];
      return { command, rest: [nameToken(noun.name(item)), ...on] };
    });
}

function whatElse(shelves: Shelf[], typed: string): Omit<LookUp, "matches"> {
  const damaged = unreadableNamed(
    typed,
    shelves.flatMap(({ gathered }) => gathered?.gaps ?? []),
  );
  if (damaged) throw damaged;
  const listed = shelves.map(({ noun, command, gathered }) => {
    return { command, names: gathered?.found.map(({ item }) => noun.name(item)) ?? [] };
  });
  const near = nearNames(
    typed,
    listed.flatMap(({ names }) => names),
  ).flatMap(({ name }) =>
    listed
      .filter(({ names }) => names.includes(name))
      .map(({ command }) => ({ command, rest: [nameToken(name)] })),
  );
  const isRead = ({ gathered }: Shelf): boolean => gathered?.isBlank === false;
  const isLacking = ({ gathered }: Shelf): boolean =>
    !!gathered?.gaps.every((gap) => gap.isLacking);
  const unread = shelves
    .filter((each) => !isRead(each) && !isLacking(each))
    .map(({ noun }) => noun.plural);
  const gaps = shelves
    .flatMap(({ gathered }) => gathered?.gaps ?? [])
    .filter((gap) => !gap.isLacking);
  const byAppliance = new Map(gaps.map((gap) => [gap.appliance, describeGap(gap)]));
  return {
    near,
    searched: shelves.filter(isRead).map(({ noun }) => noun.singular),
    doubts: [
      ...(unread.length > 0 ? [`I could not search the ${unread.join(", ")} just now.`] : []),
      ...byAppliance.values(),
    ],
  };
}
