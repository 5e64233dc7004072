import type { Incident, Member } from "../../store/incident-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { newMember } from "./member.ts";
import { isHeldBack, silenceOn } from "./muting.ts";
import { criticalIn } from "./own-alerts.ts";
import { readingOf } from "./reading.ts";
import { APPLIANCE_PARTS, isLive } from "./standing.ts";
import type { Context } from "./terms.ts";

export interface Opening {
  kind: Incident["kind"];
  members: Member[];
}

export interface Placement {
  /** By the id of the open incident that they join. */
  joining: Map<string, Member[]>;
  openings: Opening[];
}

/** What fails at once of a chassis and its blades, or a device that stands alone. */
type Family = Member[];

/** An open incident, by what a new failure can have in common with it. */
interface Story {
  id: string;
  kind: Incident["kind"];
  isGrowing: boolean;
  ids: ReadonlySet<string>;
  families: ReadonlySet<string>;
  causes: ReadonlySet<string>;
}

/** Finds the failures that are on no card yet and may be told of, and gives each its card. */
export function placeFailures(incidents: readonly Incident[], context: Context): Placement {
  const stories = incidents.map((each) => storyOf(each, context)).filter(({ ids }) => ids.size > 0);
  const carded = new Set(stories.flatMap(({ ids }) => [...ids]));
  const failuresOf = (ids: readonly string[]): Member[] =>
    ids.flatMap((id) => (carded.has(id) ? [] : (failureOf(id, context) ?? [])));

  const joining = new Map<string, Member[]>(stories.map(({ id }) => [id, []]));
  /** Gives back the failures that found no story. */
  const place = (members: Member[], fits: (story: Story, family: Family) => boolean): Member[] =>
    familiesIn(members).flatMap((family) => {
      const home = stories.findLast((story) => fits(story, family));
      if (home) joining.get(home.id)?.push(...family);
      return home ? [] : family;
    });

  const own = place(failuresOf(APPLIANCE_PARTS), ({ kind }) => kind === "appliance");
  const unwell = context.fleet.all.filter(({ unwellSince }) => unwellSince !== undefined);
  const { alone, onDevice } = context.ownAlerts ?? {};
  const alerts = place(failuresOf(criticalIn(alone)), isGrowingWave);
  const ids = new Set(
    [...unwell.map(({ id }) => id), ...criticalIn(onDevice)].map(context.currentId),
  );
  const rest = [holdsChassis, isRecentKin, isSameStorm].reduce(place, failuresOf([...ids]));
  const strangers = isStorm(rest, context)
    ? place(rest, (story) => isGrowingStorm(story) && hasNoOneCause(story, context))
    : place(rest, isOlderKin);

  const openings: Opening[] = [
    { kind: "appliance", members: own },
    ...(isStorm(alerts, context) ? [alerts] : familiesIn(alerts)).map(
      (members): Opening => ({ kind: "alert", members }),
    ),
    ...openingsFor(strangers, context),
  ];
  return { joining, openings: openings.filter(({ members }) => members.length > 0) };
}

function storyOf({ id, kind, members, grewAt }: Incident, { clock, policy }: Context): Story {
  const live = members.filter(isLive);
  return {
    id,
    kind,
    isGrowing: kind !== "summary" && clock.now - grewAt <= policy.stormWindow,
    ids: new Set(live.map((member) => member.id)),
    families: new Set(live.map(familyOf)),
    causes: new Set(live.map(causeOf)),
  };
}

function familyOf({ id, chassisId }: Member): string {
  return chassisId ?? id;
}

function familiesIn(members: Member[]): Family[] {
  return [...groupBy(members, familyOf).values()];
}

/** Its health message, without what differs from one device to the next. */
function causeOf({ message = "", name, serviceTag = name }: Member): string {
  const words = message.split(/\s+/).map((word) => word.replace(/^\W+|\W+$/g, ""));
  return words.filter((word) => ![name, serviceTag].includes(word) && !/\d/.test(word)).join(" ");
}

function holdsChassis({ ids }: Story, family: Family): boolean {
  return family.some((member) => ids.has(familyOf(member)));
}

function isKin({ families }: Story, family: Family): boolean {
  return family.some((member) => families.has(familyOf(member)));
}

function isRecentKin(story: Story, family: Family): boolean {
  return story.isGrowing && isKin(story, family);
}

/** A card about many things takes only the chassis, which explains its blades there. */
function isOlderKin(story: Story, family: Family): boolean {
  const hasChassis = family.some((member) => member.id === familyOf(member));
  const isAboutIt = story.kind !== "summary" && story.families.size === 1;
  return isKin(story, family) && (isAboutIt || hasChassis);
}

function isGrowingStorm({ kind, isGrowing }: Story): boolean {
  return kind === "storm" && isGrowing;
}

function isGrowingWave({ kind, isGrowing, ids }: Story): boolean {
  return kind === "alert" && isGrowing && ids.size > 1;
}

function isSameStorm(story: Story, family: Family): boolean {
  return isGrowingStorm(story) && family.some((member) => story.causes.has(causeOf(member)));
}

/** Where devices each say something else, a wave with new words is no sign of a new event. */
function hasNoOneCause({ causes }: Story, { policy }: Context): boolean {
  return causes.size > policy.stormAbove;
}

/** Blades count as one failure with their chassis, if that is among them. */
function isStorm(members: Member[], { policy }: Context): boolean {
  const ids = new Set<string | undefined>(members.map(({ id }) => id));
  const failures = members.map(({ id, chassisId }) => (ids.has(chassisId) ? chassisId : id));
  return new Set(failures).size > policy.stormAbove;
}

function failureOf(id: string, context: Context): Member | undefined {
  const reading = readingOf(id, context);
  const member = reading && newMember(reading);
  if (!member || silenceOn(member, context) || isHeldBack(member, context)) return;
  return member;
}

/** The first decision can come well after the first list, and what failed between them is news. */
function openingsFor(members: Member[], context: Context): Opening[] {
  const { isStarted, firstSeenAt = 0 } = context.watch;
  const isOld = ({ since }: Member): boolean => !isStarted && since <= firstSeenAt;
  const news = members.filter((member) => !isOld(member));
  return [{ kind: "summary", members: members.filter(isOld) }, ...cardsFor(news, context)];
}

function cardsFor(members: Member[], context: Context): Opening[] {
  if (isStorm(members, context)) return [{ kind: "storm", members }];
  return familiesIn(members).map((family) => ({ kind: "device", members: family }));
}
