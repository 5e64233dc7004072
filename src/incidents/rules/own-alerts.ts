import type { StoredDevice } from "../../store/device-record.ts";
import type { Member } from "../../store/incident-record.ts";
import type { OpenAlert } from "../../store/open-alerts.ts";
import { groupBy } from "../../text/group-by.ts";

// PowerFlex Manager 4 raises alerts of its own, about its devices and about much else.

/** Begins the id of a member that is an alert. */
export const ALERT_ID = "alert:";

const ALERTS_KEPT = 5;

export interface OwnAlerts {
  /** By the id of the device that they concern. */
  onDevice: ReadonlyMap<string, OpenAlert[]>;
  /** Those that concern no device, by the id that they have as members. */
  alone: ReadonlyMap<string, OpenAlert[]>;
}

/** An alert concerns the devices that its resource names or, failing that, that it mentions. */
export function attribute(alerts: readonly OpenAlert[], fleet: readonly StoredDevice[]): OwnAlerts {
  const wanted = new Set(alerts.flatMap(({ names, mentions }) => [...names, ...mentions]));
  const known = (wanted.size > 0 ? fleet : []).flatMap(({ id, name, serviceTag, ipAddress }) =>
    [id, name, serviceTag, ipAddress].flatMap((each) => {
      const word = each?.toLowerCase() ?? "";
      return wanted.has(word) ? { word, id } : [];
    }),
  );
  const byWord = groupBy(known, ({ word }) => word);
  const idsOf = (words: string[]): string[] =>
    words.flatMap((word) => byWord.get(word) ?? []).map(({ id }) => id);

  const onDevice = new Map<string, OpenAlert[]>();
  const alone = alerts.filter((alert) => {
    const named = idsOf(alert.names);
    const ids = new Set(named.length > 0 ? named : idsOf(alert.mentions));
    for (const id of ids) onDevice.set(id, [...(onDevice.get(id) ?? []), alert]);
    return ids.size === 0;
  });
  return { onDevice, alone: groupBy(alone, ({ key }) => ALERT_ID + key) };
}

export function isCritical({ severity }: OpenAlert): boolean {
  return severity === "critical";
}

/** The ids under which a critical alert stands. */
export function criticalIn(alerts: OwnAlerts["alone"] | undefined): string[] {
  return [...(alerts ?? [])].filter(([, all]) => all.some(isCritical)).map(([id]) => id);
}

export function shownOf(alerts: readonly OpenAlert[] | undefined): Member["alerts"] {
  return alerts
    ?.slice(0, ALERTS_KEPT)
    .map(({ severity, text, repair }) => ({ severity, text, repair }));
}
