import { SetupError } from "../text/refusal.ts";

/** Gives a set-up error's message as a value, so that the next problem can be found too. */
export function attempt<T>(read: () => T): { value?: T; problem?: string } {
  try {
    return { value: read() };
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    return { problem: error.message };
  }
}
