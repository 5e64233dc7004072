import { pipeline } from "node:stream/promises";
import { z } from "zod";
import { readDatabaseUrl } from "../config/environment.ts";
import { readVariables } from "../config/settings.ts";
import type { AuditEntry } from "../store/audit.ts";
import { inspectStore } from "../store/open.ts";
import { createLog } from "../telemetry/log.ts";
import { csvRows } from "../text/csv.ts";
import { duration } from "../text/duration.ts";
import { SetupError } from "../text/refusal.ts";

const optionsSchema = z.object({
  format: z.enum(["csv", "jsonl"]),
  user: z.string().optional(),
  target: z.string().optional(),
  since: z.string().optional(),
});

const COLUMNS = [
  "time",
  "actor",
  "action",
  "target",
  "appliance",
  "channel",
  "outcome",
  "approvers",
  "operation",
  "detail",
];

/** Prints the audit trail. It only reads, so it can run beside the bot. */
export async function exportAudit(options: unknown): Promise<void> {
  const { format, user, target, since } = optionsSchema.parse(options);
  const filter = { actor: user, target, since: since === undefined ? undefined : startOf(since) };
  const url = readDatabaseUrl(readVariables());
  const store = await inspectStore({ url, now: Date.now, log: createLog("silent", []) });
  if (!store) throw new SetupError("There is no store yet. Set DATABASE_URL as the bot has it.");
  try {
    await pipeline(lines(store.audit.all(filter), format), process.stdout, { end: false });
  } catch (error) {
    // The reader, such as `head`, has seen enough.
    if (!(error instanceof Error && "code" in error && error.code === "EPIPE")) throw error;
  } finally {
    await store.close();
  }
}

async function* lines(
  entries: AsyncIterable<AuditEntry>,
  format: "csv" | "jsonl",
): AsyncGenerator<string> {
  if (format === "csv") yield csvRows([COLUMNS]);
  for await (const { at, approvers = [], ...entry } of entries) {
    const row: Record<string, unknown> = { time: new Date(at).toISOString(), ...entry, approvers };
    if (format === "jsonl") yield `${JSON.stringify(row)}\n`;
    else yield csvRows([COLUMNS.map((column) => [row[column] ?? []].flat().join(" "))]);
  }
}

function startOf(text: string): number {
  const length = duration.safeParse(text).data;
  if (length !== undefined) return Date.now() - length;
  const moment = z.union([z.iso.date(), z.iso.datetime({ offset: true })]).safeParse(text).data;
  if (moment !== undefined) return Date.parse(moment);
  throw new SetupError(
    `--since takes a date such as 2027-01-31, or a length such as 30d, not "${text}".`,
  );
}
