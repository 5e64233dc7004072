import { lookup } from "node:dns/promises";
import { readVariables } from "../config/settings.ts";
import { examine } from "../doctor/examine.ts";
import type { Finding } from "../doctor/finding.ts";
import { drawSection, drawSummary } from "../doctor/report.ts";

/** Checks the set-up, printing each part as it is done. It only reads, so it can run beside the bot. */
export async function doctor(): Promise<void> {
  const resolve = async (host: string): Promise<string> => (await lookup(host)).address;
  const findings: Finding[] = [];
  for await (const section of examine(readVariables(), { now: Date.now, resolve })) {
    process.stdout.write(drawSection(section));
    findings.push(...section.findings);
  }
  process.stdout.write(drawSummary(findings));
  if (findings.some(({ verdict }) => verdict === "failed")) process.exitCode = 1;
}
