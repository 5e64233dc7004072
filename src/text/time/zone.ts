import { type DateTime, FixedOffsetZone, IANAZone, type Zone } from "luxon";
import type { Words } from "./words.ts";

const ADVICE =
  'Leave it out for your own zone, or name one like "UTC", "UTC+05:30" or "America/Chicago".';

/** A place that keeps each time, and what it calls it: in winter, in summer, and all year. */
const PLACES: Readonly<Record<string, readonly string[]>> = {
  "America/New_York": ["est", "edt", "et"],
  "America/Chicago": ["", "cdt", "ct"],
  "America/Denver": ["mst", "mdt", "mt"],
  "America/Los_Angeles": ["pst", "pdt", "pt"],
  "America/Anchorage": ["akst", "akdt"],
  "Pacific/Honolulu": ["hst"],
  "Europe/Lisbon": ["wet", "west"],
  "Europe/Berlin": ["cet", "cest"],
  "Europe/Athens": ["eet", "eest"],
  "Europe/Moscow": ["msk"],
  "Africa/Johannesburg": ["sast"],
  "Asia/Singapore": ["sgt"],
  "Asia/Hong_Kong": ["hkt"],
  "Asia/Seoul": ["kst"],
  "Asia/Tokyo": ["jst"],
  "Australia/Perth": ["awst"],
  "Australia/Sydney": ["aest", "aedt"],
  "Pacific/Auckland": ["nzst", "nzdt"],
};

const SHARED = new Map([
  ["cst", "Chicago, China or Cuba"],
  ["ist", "India, Ireland or Israel"],
  ["bst", "Britain or Bangladesh"],
  ["ast", "the Atlantic coast or Arabia"],
  ["gst", "the Gulf or South Georgia"],
  ["sst", "Samoa or Singapore"],
]);

const ABBREVIATIONS = [...Object.values(PLACES).flat(), ...SHARED.keys()].filter(Boolean);
const ABBREVIATION = new RegExp(`(?<![a-z])(${ABBREVIATIONS.join("|")})\\b`);
const OFFSET = /([+-])(\d\d?)(?::?([0-5]\d))?(?=$|[ )])/.source;
// In 09:00-10:00 the dash makes a range, so it needs a space or the T of ISO 8601 before it.
const LEAD = /(?<![a-z])(?:utc|gmt) ?|(?<=[\dm ])(?=\+)|(?<= |\dt[\d:.]+)(?=-\d\d)/.source;

interface Season {
  name: string;
  isSummer: boolean;
}

export interface NamedZone {
  zone: Zone;
  /** Set where the name holds for half the year only. */
  season?: Season;
}

export function takeZone(words: Words): NamedZone | undefined {
  const [place] = words.take(/\b[a-z]+(?:\/[a-z][\w+-]*)+/) ?? [];
  if (place) return { zone: placeNamed(words, place) };

  const [offset, sign, hours, minutes = 0] = words.take(new RegExp(`(?:${LEAD})${OFFSET}`)) ?? [];
  if (offset) {
    const ahead = (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
    if (ahead >= -12 * 60 && ahead <= 14 * 60) return { zone: FixedOffsetZone.instance(ahead) };
    throw words.refusal(`has the offset ${offset}, which no zone has`, ADVICE);
  }
  if (words.take(/(?<![a-z])(?:utc|gmt|z)\b/)) return { zone: FixedOffsetZone.utcInstance };

  const [name] = words.take(ABBREVIATION) ?? [];
  return name ? abbreviated(words, name) : undefined;
}

function placeNamed(words: Words, place: string): Zone {
  if (/^etc\/gmt[+-]/.test(place)) {
    throw words.ambiguity("the sign of such a zone means the opposite of what it says", ADVICE);
  }
  if (!IANAZone.isValidZone(place)) throw words.refusal("names no zone that I know", ADVICE);
  return IANAZone.create(
    new Intl.DateTimeFormat("en", { timeZone: place }).resolvedOptions().timeZone,
  );
}

function abbreviated(words: Words, name: string): NamedZone {
  const [place, names = []] = Object.entries(PLACES).find(([, all]) => all.includes(name)) ?? [];
  if (!place) throw words.ambiguity(`${name.toUpperCase()} could be ${SHARED.get(name)}`, ADVICE);
  const zone = IANAZone.create(place);
  return name === names[2] ? { zone } : { zone, season: { name, isSummer: name === names[1] } };
}

/**
 * In an hour that comes twice, CEST names the first and CET the second. But people write EST in July
 * too, and then mean either of two hours.
 */
export function inSeason(words: Words, season: Season, time: DateTime): DateTime {
  const fitting = time.getPossibleOffsets().find(({ isInDST }) => isInDST === season.isSummer);
  if (fitting) return fitting;
  const kept = `${time.zoneName} is on ${time.isInDST ? "summer" : "winter"} time then`;
  const advice = `Write "${time.zoneName}" in its place, or an offset such as "UTC-5".`;
  throw words.ambiguity(`${kept}, not on ${season.name.toUpperCase()}`, advice);
}
