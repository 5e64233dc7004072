import { join, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { Incident } from "../../store/incident-record.ts";
import { groupBy } from "../../text/group-by.ts";
import { count } from "../../text/words.ts";
import { firstNames } from "./labels.ts";

const ALERTS_SHOWN = 5;

/** PowerFlex's open alerts on a card's members, each with what PowerFlex says to do. */
export function ownAlertLines({ kind, members, closedAt }: Incident): Mrkdwn[] {
  const isSingle = members.length === 1;
  if (closedAt !== undefined || (kind === "alert" && !isSingle)) return [];
  const pairs = members.flatMap(
    (member) => member.alerts?.map((alert) => ({ member, alert })) ?? [],
  );
  const groups = [...groupBy(pairs, ({ alert }) => alert.text).values()];
  const shown = groups.slice(0, ALERTS_SHOWN).flatMap((group) =>
    group.slice(0, 1).map(({ member, alert: { severity, text, repair } }) => {
      const on = isSingle ? "" : ` on ${firstNames(group.map((each) => each.member))}`;
      const isSaid = isSingle && member.message?.endsWith(text);
      const news = !isSaid && md`📣 PowerFlex alert (${severity})${on}: ${text}`;
      return join([news, repair && md`>To do: ${repair}`], "\n");
    }),
  );
  const more = groups.length - shown.length;
  const rest = more > 0 ? [md`And ${count(more, "more alert")} in PowerFlex Manager.`] : [];
  return [...shown.filter(({ source }) => source), ...rest];
}
