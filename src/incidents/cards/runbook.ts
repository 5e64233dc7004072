import type { AlertPolicy } from "../../config/alerts.ts";
import type { Incident, Member } from "../../store/incident-record.ts";
import { matchesGlob } from "../../text/glob.ts";
import { humanize } from "../../text/words.ts";
import { presentCause } from "../causes/present.ts";
import { faultSentence } from "../causes/words.ts";
import { isFailing } from "../rules/standing.ts";

/** The address of the first runbook that fits what is failing or, once nothing is, what was. */
export function runbookFor({ runbooks }: AlertPolicy, { members }: Incident): string | undefined {
  if (runbooks.length === 0) return undefined;
  const failing = members.filter(isFailing);
  const texts = [...new Set((failing.length > 0 ? failing : members).flatMap(textsOf))];
  return runbooks.find(({ match }) => texts.some((text) => text && matchesGlob(text, match)))?.url;
}

function textsOf(member: Member): (string | undefined)[] {
  const { message, type = "", causes = [], alerts = [] } = member;
  const faults = isFailing(member)
    ? (presentCause(member)?.faults ?? [])
    : causes.flatMap((cause) => cause.faults);
  // As the bot's filters, its cards and the appliance write a type.
  const types = [type, humanize(type), type.replaceAll("_", "")];
  return [message, ...faults.map(faultSentence), ...alerts.map(({ text }) => text), ...types];
}
