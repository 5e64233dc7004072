import type { z } from "zod";
import { SetupError } from "../../text/refusal.ts";
import { type Flags, type Question, spelled } from "../flags.ts";
import { type Dialogue, type Prompts, printable } from "./dialogue.ts";

export interface Interview extends Dialogue {
  flags: Flags;
}

interface Asking<T> {
  put(prompts: Prompts): Promise<string>;
  /** Throws a SetupError that says what is wrong with the answer. */
  accept(answer: string): T | Promise<T>;
  /** An answer that is at hand, and the variable that holds it. The flag wins over it. */
  known?: { answer: string | undefined; from: string };
  /** The answer where there is neither a flag nor a terminal. */
  usual?: string;
}

/** Takes the flag's answer or else asks, until one is accepted. With no terminal there is one try. */
export async function ask<T>(interview: Interview, flag: Question, asking: Asking<T>): Promise<T> {
  const { prompts, flags } = interview;
  const { put, accept, known, usual } = asking;
  const given = flags.answers[flag];
  let answer = given ?? known?.answer;
  let source = `${given === undefined && known ? known.from : spelled(flag)}: `;
  for (;;) {
    if (answer === undefined && prompts) [answer, source] = [await put(prompts), ""];
    answer ??= usual;
    if (answer === undefined) throw unanswerable(flag);
    try {
      return await accept(answer);
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      const lines = `${source}${error.message}`.split("\n");
      if (!prompts) throw new SetupError(lines.map(printable).join("\n"));
      interview.warn(...lines);
      answer = undefined;
    }
  }
}

function unanswerable(flag: Question): SetupError {
  return new SetupError(`There is no terminal to ask in. Give ${spelled(flag)}.`);
}

/** Accepts what the config file would. `subject` starts the sentence that says why not. */
export function fitting<T>(schema: z.ZodType<T>, subject: string): (answer: string) => T {
  return (answer) => {
    const result = schema.safeParse(answer.trim());
    if (result.success) return result.data;
    throw new SetupError(`${subject} ${result.error.issues[0]?.message}`);
  };
}
