import type { Words } from "./words.ts";

/** The hours that each can mean. From 24 on, they are in the small hours of the next day. */
const DAY_PARTS = new Map([
  ["morning", [0, 11]],
  ["afternoon", [12, 18]],
  ["evening", [16, 24]],
  ["night", [17, 29]],
]);

const CLOCK =
  /(?<![\d:.])(\d\d?)(?:[:.](\d\d)(?::(\d\d)(?:\.\d+)?)?)? ?([ap])\.?m\b\.?|(?<![\d:.])(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?![\d:])/;

export interface Clock {
  /** 24 or more in the night after the day that is named. */
  hour: number;
  minute: number;
  second: number;
}

interface Reading extends Omit<Clock, "hour"> {
  hours: number[];
  /** Without a word such as "evening", 10:30 is read on the 24-hour clock. */
  plain?: number | undefined;
}

/** `18:00`, `6:30 pm` or `noon`. It is taken before the day, whose numbers it could pass for. */
export function takeReading(words: Words): Reading | undefined {
  if (words.take(/\b(?:12(?::00)? ?)?(?:noon|midday)\b/))
    return { hours: [12], minute: 0, second: 0 };
  if (words.take(/\b(?:12(?::00)? ?)?midnight\b/)) return { hours: [24], minute: 0, second: 0 };
  const match = words.take(CLOCK)?.slice(1);
  if (!match) return undefined;
  const half = match[3];
  const [digits = "", minutes = "0", seconds = "0"] = half ? match : match.slice(4);
  return readingOf(words, digits, half, { minute: Number(minutes), second: Number(seconds) });
}

/** `at 18`, `7 o'clock`, or the 11 of `tonight 11`. */
export function takeBareHour(words: Words, isAnyNumber: boolean): Reading | undefined {
  const marked =
    words.take(/\b(\d\d?) ?o'?clock\b/) ?? words.take(/(?:\bat |@ ?)(\d\d?)(?![\w.:])/);
  const [, digits] =
    marked ?? (isAnyNumber ? words.take(/(?<![\w.:])(\d\d?)(?![\w.:])/) : []) ?? [];
  if (!digits) return undefined;
  return { ...readingOf(words, digits, undefined, { minute: 0, second: 0 }), plain: undefined };
}

function readingOf(
  words: Words,
  digits: string,
  half: string | undefined,
  within: Omit<Clock, "hour">,
): Reading {
  const hour = Number(digits);
  const { minute, second } = within;
  const isAtOdds = half === "a" ? hour > 12 : half === "p" && hour === 0;
  if (hour * 3600 + minute * 60 + second > 24 * 3600 || minute > 59 || second > 59 || isAtOdds) {
    throw words.refusal("is no time that a clock shows");
  }
  if (hour > 12 || (!half && digits.startsWith("0"))) return { ...within, hours: [hour] };
  const [morning, evening] = [hour % 12, (hour % 12) + 12];
  if (half) return { ...within, hours: [half === "a" ? morning : evening] };
  return { ...within, hours: [morning, evening], plain: hour >= 10 ? hour : undefined };
}

/** The one hour that the reading can mean, in the part of the day if one was named. */
export function settle(words: Words, reading: Reading, part: string | undefined): Clock {
  const { hours, plain, minute, second } = reading;
  const [from = 0, to = 0] = DAY_PARTS.get(part ?? "") ?? [];
  const inPart = [...hours, ...hours.map((hour) => hour + 24)].filter(
    (hour) => hour >= from && hour <= to,
  );
  const onItsOwn = plain === undefined ? hours : [plain];
  const [hour, other] = part ? inPart : onItsOwn;
  if (hour === undefined) throw words.refusal(`names an hour that is not in the ${part}`);
  if (other === undefined) return { hour, minute, second };
  const [early, late] = hours.map((each) => `"${twoDigits(each)}:${twoDigits(minute)}"`);
  throw words.ambiguity("it could be morning or evening", `Write the hour as ${early} or ${late}.`);
}

function twoDigits(number: number): string {
  return String(number).padStart(2, "0");
}
