import { orAsmError } from "../../asm/error.ts";
import { type AsmClient, AsmError } from "../../asm/index.ts";
import { type Finding, ok, warning } from "../finding.ts";

export async function checkAlerts(client: AsmClient): Promise<Finding[]> {
  if (client.product.lacks("alerts")) return [];
  const listing = await orAsmError(client.alerts.list());
  if (listing instanceof AsmError) {
    const text = `Cannot read /rest/v1/alerts. ${listing.message}`;
    return [warning(text, "Cards will lack PowerFlex's own alerts. Nothing else is lost.")];
  }
  const open = listing.items.filter(({ isCleared }) => !isCleared);
  if (listing.complete) return [ok(`Its alerts can be read: ${open.length} open.`)];
  const cost = "An alert will end only when it is listed as cleared.";
  return [warning("Only some of its alerts can be read.", `${cost} Report this with its version.`)];
}
