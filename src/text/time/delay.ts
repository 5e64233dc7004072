import { DateTime } from "luxon";
import { duration, lengthProblem } from "../duration.ts";
import type { Words } from "./words.ts";

const NUMBERS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
const LEAD = /^(?:in |after |\+ ?)| (?:from now|later)$/gi;
const LIKE_A_LENGTH = /^-?\d[\d.,]* ?(?![ap]m)[a-z]+(?: ?\d+ ?(?![ap]m)[a-z]+)*\d*$/i;

/** The milliseconds of `in 2h`, `+90m`, `in half an hour` or `two days from now`. */
export function delayIn({ rest }: Words): number | undefined {
  const length = rest
    .replace(LEAD, "")
    .replace(/^half an? /, "0.5 ")
    .replace(/^an? /, "1 ")
    .replace(/[a-z]+(?= )/g, (word) => (NUMBERS.includes(word) ? `${NUMBERS.indexOf(word)}` : word))
    .replace(/(?<=[a-z])(,| and) (?=\d)/g, " ");
  return duration.safeParse(length).data;
}

/** The moment that a delay leads to, if the words are one. */
export function readDelay(words: Words, now: DateTime): number | undefined {
  const delay = delayIn(words);
  // As it was typed, since a capital M is in doubt.
  const length = words.typed.replace(LEAD, "");
  const isLength = LIKE_A_LENGTH.test(length) && (delay !== undefined || length !== words.typed);
  const problem = isLength ? lengthProblem(length) : undefined;
  if (problem) throw words.refusal(problem.cause, problem.advice);
  if (delay === undefined) return undefined;
  checkDelay(words, now, delay);
  return now.toMillis() + delay;
}

/** Refuses a delay that its writer may have meant otherwise. `1d` is 24 hours by definition. */
function checkDelay(words: Words, now: DateTime, delay: number): void {
  const hour = /^(0\d|1[3-9]|2[0-3]) ?h$/.exec(words.rest)?.[1];
  if (hour) {
    const advice = `Write "${hour}:00" or "in ${Number(hour)}h".`;
    throw words.ambiguity("it could be a time of day or a delay", advice);
  }
  const then = DateTime.fromMillis(now.toMillis() + delay, { zone: now.zone });
  if (!/day|week/.test(words.rest) || then.offset === now.offset) return;
  const hours = `"in ${Number(then.diff(now).as("hours").toFixed(2))}h"`;
  const sameTime = then.plus({ minutes: now.offset - then.offset }).toFormat("yyyy-LL-dd HH:mm");
  throw words.ambiguity(
    `the clocks change before then in ${now.zoneName}, so one day is not 24 hours`,
    `Write ${hours} or "${sameTime}".`,
  );
}
