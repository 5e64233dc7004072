import { applianceLabel } from "../../config/appliances.ts";
import type { Needs } from "../../operations/services.ts";
import { join, link, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { Incident } from "../../store/incident-record.ts";
import { formatDuration } from "../../text/duration.ts";
import { incidentCardKey } from "../announce.ts";
import { isFailing, isUnanswered, rank, worstOf } from "../rules/standing.ts";
import { headline, tally } from "./headline.ts";

/** The worst first; of those as bad, the unanswered, and then the newest. */
export function byUrgency(incidents: readonly Incident[]): Incident[] {
  const urgency = ({ members }: Incident): number =>
    2 * rank(worstOf(members)) + Number(members.some(isUnanswered));
  return [...incidents].sort((a, b) => urgency(b) - urgency(a) || b.openedAt - a.openedAt);
}

/** An open incident on one line. It mentions nobody, as it is posted in channels too. */
export async function incidentRow(
  { store, appliances, now }: Needs<"appliances" | "now" | "store">,
  incident: Incident,
): Promise<Mrkdwn> {
  const { icon, title } = headline(incident);
  const permalink = await store.cards.permalink(incidentCardKey(incident.id));
  return join([
    md`${icon} *${permalink ? link(permalink, title) : title}*`,
    tally(incident),
    `open for ${formatDuration(now() - incident.openedAt)}`,
    answerTo(incident),
    applianceLabel(appliances, incident.appliance),
  ]);
}

function answerTo({ members }: Incident): string {
  const failing = members.filter(isFailing);
  if (failing.length === 0) return "settling";
  if (failing.every(({ silence }) => silence)) return "silenced";
  return failing.every(({ ack, silence }) => ack ?? silence) ? "acknowledged" : "not acknowledged";
}
