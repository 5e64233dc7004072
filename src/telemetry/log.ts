import querystring from "node:querystring";
import { type DestinationStream, type Logger, pino } from "pino";

export type Log = Logger;

/** A shorter secret would match ordinary words and numbers, and so reveal itself. */
const SHORTEST_SCRUBBED = 6;

/** JSON logs. The bot logs no secret; scrubbing catches one that a library puts in an error. */
export function createLog(level: string, secrets: string[], destination?: DestinationStream): Log {
  const needles = secrets
    .filter((secret) => secret.length >= SHORTEST_SCRUBBED)
    .flatMap((secret) => [JSON.stringify(secret).slice(1, -1), querystring.escape(secret)])
    // One secret may begin another, whose tail would otherwise be left.
    .sort((a, b) => b.length - a.length);
  const streamWrite = (line: string): string =>
    needles.reduce((text, needle) => text.replaceAll(needle, "[redacted]"), line);
  return pino(
    {
      level,
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
      hooks: { streamWrite },
    },
    destination,
  );
}

/** Errors carry requests and rows in their other properties, so only these are logged. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  const cause = error.cause instanceof Error ? error.cause.message : undefined;
  return { type: error.name, message: error.message, cause, stack: error.stack };
}
