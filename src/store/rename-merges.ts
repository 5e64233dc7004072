import type { Tracked } from "./deployment-record.ts";
import type { StoredDevice } from "./device-record.ts";

// For a bot that has run under both names, and so has two records of one thing.

/**
 * The record under the present name stands if its thread has been told what it says. Otherwise the
 * former one does, and the next sweep tells what has happened since.
 */
export function mergeDeployments(former: Tracked, present: Tracked, isTold: boolean): Tracked {
  const [kept, other] = isTold ? [present, former] : [former, present];
  const isSameRun = kept.run.isOpen && other.run.isOpen && kept.run.requester === undefined;
  return {
    ...other,
    ...kept,
    lease: present.lease ?? former.lease,
    owner: present.owner ?? former.owner,
    goneAt: kept.goneAt,
    run: isSameRun ? other.run : kept.run,
  };
}

/** Being seen afresh under the new name was no change of health. */
export function mergeDevices(former: StoredDevice, present: StoredDevice): StoredDevice {
  const history = [...former.history, ...present.history]
    .sort((a, b) => a.at - b.at)
    .filter(({ health, message }, index, all) => {
      const before = all[index - 1];
      return health !== before?.health || message !== before.message;
    });
  return { ...present, history };
}
