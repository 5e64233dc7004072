import { lookup } from "node:dns/promises";
import { readVariables } from "../config/settings.ts";
import { examine } from "../doctor/examine.ts";
import type { Finding } from "../doctor/finding.ts";
import { drawSection, drawSummary } from "../doctor/report.ts";
import { MINUTE } from "../text/duration.ts";
import { awaitEnter } from "./await-enter.ts";

const PAGED = "The page is open for two minutes. Press Enter to resolve it sooner. ";

/** Checks the set-up, printing each part as it is done. It can run beside the bot. */
export async function doctor({ page }: { page?: boolean }): Promise<void> {
  const resolve = async (host: string): Promise<string> => (await lookup(host)).address;
  const whilePaged = page ? () => awaitEnter(PAGED, 2 * MINUTE) : undefined;
  const findings: Finding[] = [];
  for await (const section of examine(readVariables(), { now: Date.now, resolve, whilePaged })) {
    process.stdout.write(drawSection(section));
    findings.push(...section.findings);
  }
  process.stdout.write(drawSummary(findings));
  if (findings.some(({ verdict }) => verdict === "failed")) process.exitCode = 1;
}
