import type { Freeze } from "../../operations/rules/freeze.ts";
import type { Needs } from "../../operations/services.ts";
import { code, join, type Mrkdwn, md, mention, time } from "../../slack/mrkdwn.ts";
import { asWritten } from "../../text/command-name.ts";

export function spanOf({ startsAt, endsAt }: Freeze, now: number): Mrkdwn {
  return join([startsAt > now && md`from ${time(startsAt)}`, md`until ${time(endsAt)}`], " ");
}

export function freezeRow(
  { appliances, now }: Needs<"appliances" | "now">,
  freeze: Freeze,
): Mrkdwn {
  const { id, label, by, startsAt } = freeze;
  const state = startsAt > now() ? md`🗓️ *To be frozen*` : md`🧊 *Frozen*`;
  return join([
    md`${state} ${spanOf(freeze, now())}`,
    asWritten(label),
    by ? md`by ${mention(by)}` : "recurring, from the config",
    appliances.length > 1 && freeze.appliances.join(", "),
    by && code(id),
  ]);
}
