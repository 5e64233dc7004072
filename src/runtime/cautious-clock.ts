import { DAY } from "../text/duration.ts";

/**
 * The time of day for what cannot be undone, such as pruning. It follows a jump back at once, and
 * a jump forward only when that has held for a day.
 */
export function cautiousClock(now: () => number, monotonic: () => number): () => number {
  const read = (): { at: number; offset: number } => ({
    at: monotonic(),
    offset: now() - monotonic(),
  });
  let readings = [read()];
  return () => {
    const latest = read();
    // The last reading stays, however old: the jump may have come at any time since.
    const recent = readings.filter(
      ({ at }, index) => at > latest.at - DAY || index === readings.length - 1,
    );
    readings = [...recent, latest];
    return Math.round(latest.at + Math.min(...readings.map(({ offset }) => offset)));
  };
}
