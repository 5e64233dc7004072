import { z } from "zod";
import type { Device } from "../../asm/index.ts";
import { digest } from "../../ids.ts";
import { clip, count } from "../../text/words.ts";
import { describeDevice } from "../devices/impact.ts";
import type { Observation } from "../kind.ts";
import { atMost } from "../records/at-most.ts";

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
  untouched: "was not updated",
  failed: "failed",
  gone: "has left the inventory",
};

const MOST_RESULTS = 40;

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
        hadFailed: device.state === "update_failed",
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

export function isBehind({ compliance }: Pick<Device, "compliance">): boolean {
  return compliance === "noncompliant" || compliance === "update_required";
}

function verdictOn(mark: Mark, device: Device | undefined, wasSeen: boolean): Verdict {
  if (!device) return "gone";
  if (isUpdating(device)) return "updating";
  // A failure from before says nothing of this update, until it has been seen at work.
  if (device.state === "update_failed") return mark.hadFailed && !wasSeen ? "untouched" : "failed";
  if (firmwareOf(device) !== mark.firmware) return isBehind(device) ? "behind" : "updated";
  return device.compliance === "compliant" ? "current" : "untouched";
}

export interface Sighting {
  /** Each mark, with its device as it is now. */
  devices: { mark: Mark; device: Device | undefined }[];
  /** The deployment itself shows that it is being updated. */
  isBusy: boolean;
  wasSeen: boolean;
}

export function progressOf({ devices, isBusy, wasSeen }: Sighting): Observation {
  const all = devices.map(({ mark, device }) => {
    const verdict = verdictOn(mark, device, wasSeen);
    const cause =
      verdict === "failed" && device?.statusMessage ? `: ${clip(device.statusMessage, 120)}` : "";
    return { verdict, line: `${mark.name} ${WORDS[verdict]}${cause}` };
  });
  const among = (...verdicts: Verdict[]): typeof all =>
    all.filter(({ verdict }) => verdicts.includes(verdict));
  const ended = among("updated", "behind", "failed").length;
  const total = count(all.length, "device");
  if (isBusy || among("updating").length > 0) {
    const detail = ended === 0 ? `Updating ${total}.` : `Finished with ${ended} of ${total}.`;
    return { state: "running", detail };
  }
  if (ended === 0 && !wasSeen) return { state: "unseen" };

  const good = among("updated", "current");
  const bad = among("failed", "behind", "untouched", "gone");
  const lines = [...bad, ...good].map(({ line }) => line);
  return {
    state: bad.length === 0 ? "succeeded" : "failed",
    detail: `Up to date: ${good.length} of ${total}.`,
    results: atMost(lines, MOST_RESULTS, "/asm firmware"),
  };
}
