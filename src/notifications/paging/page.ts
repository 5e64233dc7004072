import { headline, leadOf } from "../../incidents/cards/headline.ts";
import { causeText } from "../../incidents/causes/summary.ts";
import { isFailing, rank } from "../../incidents/rules/standing.ts";
import type { Incident, Member } from "../../store/incident-record.ts";
import type { PageState } from "../../store/page-record.ts";
import { clip } from "../../text/words.ts";

/** With these, a storm's page stays within the 20 KB that a webhook should keep to. */
const MOST_LISTED = 10;
const LONGEST_NAME = 80;
const LONGEST_MESSAGE = 200;

interface FailingDevice {
  name: string;
  health: Member["severity"];
  serviceTag: string | undefined;
  message: string | undefined;
}

/** What every pager is told of an incident, in plain text. */
export interface Page extends Omit<PageState, "pagers"> {
  incident: string;
  appliance: string;
  kind: Incident["kind"];
  openedAt: number;
  summary: string;
  cause: string | undefined;
  /** The worst of those that are failing, and how many are. */
  devices: FailingDevice[];
  failing: number;
  /** The first of those that are hit, and how many are. */
  deployments: string[];
  affected: number;
  acknowledgedBy: string | undefined;
  /** To its card, once Slack has that. */
  link: string | undefined;
}

export function pageOf(incident: Incident, state: PageState, link: string | undefined): Page {
  const { id, appliance, kind, openedAt, members, deployments } = incident;
  const { source, round, severity, status } = state;
  const failing = members.filter(isFailing).sort((a, b) => rank(b.severity) - rank(a.severity));
  const cause = causeText(incident);
  const why = failing.length > 0 && (cause ?? (leadOf(incident) ?? failing[0])?.message);
  const where = kind === "appliance" ? "" : `[${appliance}] `;
  return {
    source,
    round,
    severity,
    status,
    incident: id,
    appliance,
    kind,
    openedAt,
    summary: clip(`${where}${headline(incident).title}${why ? `: ${why}` : ""}`, 500),
    cause,
    devices: failing.slice(0, MOST_LISTED).map(deviceOf),
    failing: failing.length,
    deployments: deployments.slice(0, MOST_LISTED).map(({ name }) => clip(name, LONGEST_NAME)),
    affected: deployments.length,
    acknowledgedBy: failing.find(({ ack }) => ack)?.ack?.by,
    link,
  };
}

function deviceOf({ name, severity, serviceTag, message }: Member): FailingDevice {
  return {
    name: clip(name, LONGEST_NAME),
    health: severity,
    serviceTag: serviceTag && clip(serviceTag, LONGEST_NAME),
    message: message && clip(message, LONGEST_MESSAGE),
  };
}

/** Something is failing, and nobody has answered for it. */
export function needsAnswer({ status, failing }: Page): boolean {
  return status === "firing" && failing > 0;
}

/** For the pagers that show names with text beside them. What is not known is left out. */
export function detailsOf(page: Page): Record<string, string> {
  const listed = (items: string[], total: number): string =>
    [...items, ...(total > items.length ? [`and ${total - items.length} more`] : [])].join("\n");
  const devices = page.devices.map(({ name, serviceTag, health, message }) =>
    [name, serviceTag !== name && serviceTag, health, message].filter(Boolean).join(" · "),
  );
  const details = Object.entries({
    cause: page.cause ?? "",
    failing: listed(devices, page.failing),
    deployments: listed(page.deployments, page.affected),
    acknowledged_by: page.acknowledgedBy ?? "",
    card: page.link ?? "",
  });
  return Object.fromEntries(details.filter(([, text]) => text !== ""));
}
