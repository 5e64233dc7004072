import { incidentCardKey } from "../../incidents/announce.ts";
import type { Needs } from "../../operations/services.ts";
import type { Incident } from "../../store/incident-record.ts";
import type { Held } from "../../store/page-record.ts";
import type { Queries } from "../../store/store.ts";
import { decidePage } from "./decide.ts";
import { needsAnswer, type Page, pageOf } from "./page.ts";
import type { Pager } from "./pager.ts";

/** Queues what each pager has yet to hear of an incident. Gives it back, for the caller to save. */
export async function follow(
  { config, now }: Needs<"config" | "now">,
  pagers: readonly Pager[],
  tx: Queries,
  before: Incident,
): Promise<Incident> {
  const incident = decidePage(before, now(), config.alerts);
  const page = await currentPage(tx, incident);
  if (!page || !incident.page) return incident;

  const holders = { ...incident.page.pagers };
  for (const pager of pagers) {
    const held = await inform(tx, pager, page, holders[pager.name]);
    if (held && page.status !== "resolved") holders[pager.name] = held;
    else delete holders[pager.name];
  }
  return { ...incident, page: { ...incident.page, pagers: holders } };
}

export async function currentPage(
  { cards }: Pick<Queries, "cards">,
  incident: Incident,
): Promise<Page | undefined> {
  const { id, page } = incident;
  return page && pageOf(incident, page, await cards.permalink(incidentCardKey(id)));
}

/** Gives what the pager will hold. */
async function inform(
  tx: Queries,
  pager: Pager,
  page: Page,
  stored: Held | undefined,
): Promise<Held | undefined> {
  const { name, account } = pager;
  // Behind a new key or address, nobody has been woken yet.
  const held = stored?.account !== account && needsAnswer(page) ? undefined : stored;
  // Nor must anyone be, for what has been seen to.
  const telling = held || needsAnswer(page) ? pager.tell(page, held) : undefined;
  if (!telling) return held;

  const { events } = telling;
  if (events.length > 0 && !(isSameCall(page, held) && (await amend(tx, pager, page))))
    await tx.pages.add(name, incidentCardKey(page.incident), { events, before: held });
  return { ...telling.held, account };
}

/** It is the same call for help, and only its facts may be fresher. */
function isSameCall({ round, severity, status }: Page, held: Held | undefined): boolean {
  const isFiring = status === "firing" && held?.status === "firing";
  return isFiring && held.round === round && held.severity === severity;
}

/** Puts the facts into what has yet to leave. A page gets its link so, and a flap no long queue. */
async function amend({ pages }: Queries, pager: Pager, page: Page): Promise<boolean> {
  const last = await pages.lastAbout(pager.name, incidentCardKey(page.incident));
  if (!last || last.isSealed) return false;
  // A page that has yet to wake anyone must not turn into word of a recovery.
  if (!needsAnswer(page) && !isSameCall(page, last.before)) return false;
  return pages.rewrite(last, pager.tell(page, last.before)?.events ?? []);
}
