import { setImmediate as nextTurn } from "node:timers/promises";

/**
 * Gives a function that starts each piece of work when the one before it has ended. The event loop
 * turns between them: SQLite never waits, so a queue of transactions would be one long stall.
 */
export function oneAtATime(): <T>(work: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(() => nextTurn()).then(work);
    last = result.catch(() => {});
    return result;
  };
}
