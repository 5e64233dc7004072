import { z } from "zod";
import { badReply } from "../error.ts";
import { isObject } from "../wire/json-text.ts";

// Only `requiredText` can fail. Every other field takes anything, and gives what it can read of it.

export const anything = z.unknown().optional();

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === "string" && !value.trim());
}

/** XML gives every value as text, and JSON sometimes does, so each field takes either. */
export function textIn(value: unknown): string | undefined {
  return typeof value === "object" || isBlank(value) ? undefined : String(value);
}

export const text = anything.transform(textIn);

export const requiredText = text.pipe(z.string());

/** The appliance writes for its web pages, where `<br/>`, or even `</br>`, ends a line. */
export function withLineBreaks(words: string): string {
  const lines = words.split(/<\/?br ?\/?>/i).map((line) => line.trim());
  return lines.filter(Boolean).join("\n");
}

function flagIn(value: unknown): boolean | undefined {
  const word = textIn(value)?.trim().toLowerCase();
  return word === "true" || word === "false" ? word === "true" : undefined;
}

export const maybeFlag = anything.transform(flagIn);

export const flag = anything.transform((value) => flagIn(value) ?? false);

/** For a flag that a change rests on: a value that cannot be read counts as the careful answer. */
export function flagOr(careful: boolean): z.ZodType<boolean | undefined> {
  return anything.transform((value) => (isBlank(value) ? undefined : (flagIn(value) ?? careful)));
}

export const number = text.transform((value) => {
  const parsed = Number(value?.trim() || Number.NaN);
  return Number.isFinite(parsed) ? parsed : undefined;
});

const DATE = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d+)?) ?(?:Z|UTC|GMT|([+-]\d\d):?(\d\d))?$/;

function epochOf(value: string): number | undefined {
  if (/^\d{1,13}$/.test(value)) return Number(value);
  const [, day, time, hours = "+00", minutes = "00"] = DATE.exec(value) ?? [];
  const epoch = day ? Date.parse(`${day}T${time}${hours}:${minutes}`) : Number.NaN;
  return Number.isNaN(epoch) ? undefined : epoch;
}

/** Epoch milliseconds. A time without a zone is read as UTC. */
export const date = anything.transform((value) => {
  return epochOf(textIn(isObject(value) ? value.value : value)?.trim() ?? "");
});

/** `In progress`, `IN_PROGRESS` and `inprogress` are one word. */
export function squash(word: string): string {
  return word.toLowerCase().replace(/[^a-z0-9]/g, "");
}

export function wordIn<T extends string>(words: readonly T[]): (word?: string) => T | "unknown" {
  const known = new Map(words.map((word) => [squash(word), word]));
  return (word = "") => known.get(squash(word)) ?? "unknown";
}

export function oneOf<T extends string>(words: readonly T[]): z.ZodType<T | "unknown"> {
  const match = wordIn(words);
  return text.transform((word) => match(word));
}

/** For sets of words that grow with each release: `BladeServer` becomes `blade_server`. */
export const snakeWord = text.transform((word = "unknown") =>
  word
    .trim()
    .replace(/([a-z0-9])([A-Z])/g, "$1_$2")
    .replace(/[\s-]+/g, "_")
    .toLowerCase(),
);

/** In XML a list of one looks like its item, and an empty list like nothing. */
export function itemsIn(value: unknown): unknown[] {
  return [value].flat().filter((each) => !isBlank(each));
}

/** The items that can be read. Where the loss of one matters, soundness.ts tells of it. */
export function many<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  return anything.transform((value) =>
    itemsIn(value)
      .map((each) => item.safeParse(each))
      .filter((result) => result.success)
      .map(({ data }) => data),
  );
}

/** An inner object, if there is one that can be read. */
export function maybe<T>(object: z.ZodType<T>): z.ZodType<T | undefined> {
  return anything.transform((value) => (isBlank(value) ? undefined : object.safeParse(value).data));
}

/** Names the field and never its value, which could be a secret. */
export function problemIn(error: z.ZodError): string {
  const path = error.issues[0]?.path.join(".");
  return path ? `has no usable ${path}` : "is not a record";
}

export function decode<T>(schema: z.ZodType<T>, data: unknown): T {
  const result = schema.safeParse(data);
  if (!result.success) throw badReply(problemIn(result.error));
  return result.data;
}
