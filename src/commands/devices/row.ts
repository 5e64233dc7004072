import { HEALTH_ICONS, healthWord, identityLine } from "../../incidents/cards/labels.ts";
import { join, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import { clip, humanize } from "../../text/words.ts";

export function deviceRow(device: StoredDevice): Mrkdwn {
  const { name, health, healthMessage, state } = device;
  return join([
    md`${HEALTH_ICONS[health]} *${name}*`,
    healthWord(health),
    identityLine(device),
    humanize(state),
    health !== "green" && healthMessage && clip(healthMessage, 150),
  ]);
}
