import type { Health } from "../../asm/index.ts";
import { join, type Mrkdwn, md, mention, time } from "../../slack/mrkdwn.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import type { Affected, Identity, Member } from "../../store/incident-record.ts";
import { clip, clipMiddle, humanize } from "../../text/words.ts";
import { isFailing, isFlapping } from "../rules/standing.ts";

export const HEALTH_ICONS: Readonly<Record<Health, string>> = {
  red: "🔴",
  yellow: "🟡",
  green: "🟢",
  unknown: "⚪",
  na: "⚪",
  service_mode: "🔧",
};

export function healthWord(health: Health): string {
  return health === "na" ? "not rated" : humanize(health);
}

/** No single value may crowd the mention or the buttons off a card. */
export function short(text: string): string {
  return clipMiddle(text, 60);
}

/** `a, b, c and 7 more`. */
export function firstNames(all: readonly { name: string }[], most = 3): string {
  const names = all.slice(0, most).map(({ name }) => short(name));
  return names.join(", ") + (all.length > most ? ` and ${all.length - most} more` : "");
}

export function identityLine({ name, serviceTag, ipAddress, model }: Identity): Mrkdwn {
  const facts = [serviceTag !== name && serviceTag, ipAddress, model];
  return join(facts.map((fact) => fact && short(fact)));
}

export function affectedLabel({ name, owner }: Pick<Affected, "name" | "owner">): Mrkdwn {
  return md`*${short(name)}* (${owner ? mention(owner) : "no owner in Slack"})`;
}

/** Why a failing device is still shown as it was. */
export function doubtAbout(member: Member): string | undefined {
  if (!isFailing(member)) return undefined;
  if (member.missingSince !== undefined) return "no longer listed";
  return member.reported && `now reported as ${healthWord(member.reported)}`;
}

export function memberRow(member: Member): Mrkdwn {
  const { name, status, severity, message, ack, silence } = member;
  const over = status === "removed" ? ["🗑️", "removed"] : [HEALTH_ICONS.green, "recovered"];
  const [icon = "", word] = isFailing(member) ? [HEALTH_ICONS[severity], severity] : over;
  return join([
    md`${icon} *${short(name)}*`,
    word,
    doubtAbout(member),
    isFlapping(member) && "flapping",
    ack && "acknowledged",
    silence && "silenced",
    identityLine(member),
    isFailing(member) && message && clip(message, 300),
  ]);
}

/** The device's last changes of health, newest first. */
export function historyLines({ history }: StoredDevice): Mrkdwn[] {
  const rows = history.map(({ at, health, message }) =>
    join([
      md`${HEALTH_ICONS[health]} ${healthWord(health)}`,
      time(at),
      health !== "green" && message && clip(message, 150),
    ]),
  );
  return [md`*Health history*`, ...rows.reverse()];
}
