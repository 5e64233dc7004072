import { z } from "zod";
import type { Device } from "../../asm/index.ts";
import { describeDevice } from "../../deployments/components.ts";
import type { Observation } from "../../operations/kind.ts";
import { isBehind } from "../../store/device-record.ts";
import { HOUR } from "../../text/duration.ts";
import { digest } from "../../text/ids.ts";
import { atMost, clip, count } from "../../text/words.ts";

const marks = z.array(
  z.object({ id: z.string(), name: z.string(), firmware: z.string(), hadFailed: z.boolean() }),
);

/** How a device was just before its update was sent. */
export type Mark = z.output<typeof marks>[number];

type Verdict = keyof typeof WORDS;

const WORDS = {
  updating: "is being updated",
  updated: "was updated",
  current: "needed no update",
  behind: "is still not compliant",
  waiting: "shows no update yet",
  failed: "failed",
  gone: "has left the inventory",
};

const MOST_RESULTS = 40;

/** Well past the time that one device takes, so that by then the next should have had its turn. */
const PATIENCE = 2 * HOUR;

function firmwareOf({ firmware, firmwareUpdatedAt }: Device): string {
  return digest([firmware, firmwareUpdatedAt]);
}

export function baselineOf(devices: readonly Device[]): string {
  return JSON.stringify(
    devices.map(
      (device): Mark => ({
        id: device.id,
        name: describeDevice(device),
        firmware: firmwareOf(device),
        hadFailed: hasFailed(device),
      }),
    ),
  );
}

export function marksIn(baseline = "[]"): Mark[] {
  return marks.parse(JSON.parse(baseline));
}

export function isUpdating({ state }: Device): boolean {
  return state === "updating" || /^pending(_updates?)?$/.test(state);
}

/** ASM 8.1 has no state for a failed update but its "Configuration Error". */
function hasFailed({ state }: Device): boolean {
  return state === "update_failed" || state === "configuration_error";
}

export interface Sighting {
  /** Each mark, with its device as it is now. */
  devices: { mark: Mark; device: Device | undefined }[];
  /** The deployment itself shows that it is being updated. */
  isBusy: boolean;
  wasSeen: boolean;
  sentAt: number;
}

/** An appliance may show a device as idle until its turn, so only a change in it is an end. */
export function progressOf(sighting: Sighting, now: number): Observation {
  const { devices, isBusy, wasSeen } = sighting;
  const all = devices.map(({ mark, device }) => {
    const verdict = verdictOn(mark, device, wasSeen && devices.length === 1);
    return { verdict, line: lineOf(mark, device, verdict) };
  });
  const among = (...verdicts: Verdict[]): typeof all =>
    all.filter(({ verdict }) => verdicts.includes(verdict));
  const ended = among("updated", "behind", "failed").length;
  const total = count(all.length, "device");
  const detail = ended === 0 ? `Updating ${total}.` : `Finished with ${ended} of ${total}.`;
  const running: Observation = { state: "running", detail, results: [] };
  if (isBusy || among("updating").length > 0) return running;
  if (ended === 0 && !wasSeen) return { state: "unseen" };

  const good = among("updated", "current");
  const bad = among("failed", "behind", "gone");
  const waiting = among("waiting");
  if (waiting.length > 0 && now - lastSignOf(sighting) < PATIENCE) return running;
  const lines = [...waiting, ...bad, ...good].map(({ line }) => line);
  const results = atMost(lines, MOST_RESULTS, "/asm firmware");
  if (waiting.length > 0) {
    const doubt = `The appliance has skipped ${waiting.length} of ${total}, or has yet to get there.`;
    return { state: "unknown", detail: doubt, results };
  }
  const state = bad.length === 0 ? "succeeded" : "failed";
  return { state, detail: `Up to date: ${good.length} of ${total}.`, results };
}

function verdictOn(mark: Mark, device: Device | undefined, hadItsTurn: boolean): Verdict {
  if (!device) return "gone";
  if (isUpdating(device)) return "updating";
  const isChanged = firmwareOf(device) !== mark.firmware;
  if (hasFailed(device)) {
    // A failure from before says nothing of this update.
    return mark.hadFailed && !isChanged && !hadItsTurn ? "waiting" : "failed";
  }
  if (isChanged) return isBehind(device) ? "behind" : "updated";
  return device.compliance === "compliant" ? "current" : "waiting";
}

function lineOf({ name }: Mark, device: Device | undefined, verdict: Verdict): string {
  const cause = verdict === "failed" && device?.statusMessage;
  return `${name} ${WORDS[verdict]}${cause ? `: ${clip(cause, 120)}` : ""}`;
}

export function lastSignOf({ devices, sentAt }: Sighting): number {
  return Math.max(sentAt, ...devices.map(({ device }) => device?.firmwareUpdatedAt ?? 0));
}
