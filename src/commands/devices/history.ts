import { HEALTH_ICONS, healthWord } from "../../incidents/cards/labels.ts";
import { join, type Mrkdwn, md, time } from "../../slack/mrkdwn.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import { clip } from "../../text/words.ts";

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
