import { DEPLOYMENT_STATUSES, isRunning } from "../../asm/index.ts";
import { isSameKeyword } from "../../text/matching.ts";

const FAILED = ["error", "incomplete", "cancelled", "failed", "update_failed", "red"];
const RUNNING = DEPLOYMENT_STATUSES.filter(isRunning);

/** What cards and people call the appliance's values. A word stands for those that a filter has. */
const WORDS: readonly [words: string, values: readonly string[]][] = [
  ["failed, failing, fail, failures, errors, errored", FAILED],
  ["broken, unhealthy, bad, down", [...FAILED, "yellow"]],
  ["running, busy, ongoing", RUNNING],
  ["deploying, tearing down, retrying, scaling up, scaling down, migrating", ["in_progress"]],
  ["updating firmware", ["firmware_updating"]],
  ["completed, done, finished, ready, succeeded, successful", ["complete"]],
  ["canceled", ["cancelled"]],
  ["healthy, ok, good, up", ["green", "complete"]],
  ["critical", ["red"]],
  ["warning, warnings, degraded, amber", ["yellow"]],
  ["not rated, unrated", ["na"]],
  ["maintenance", ["service_mode"]],
  [
    "outdated, out of date, needing update, needs update, need update",
    ["noncompliant", "update_required"],
  ],
  ["up to date", ["compliant"]],
  ["available, idle, spare, unused", ["free"]],
  ["used, busy, taken", ["in-use"]],
  ["drafts, unpublished", ["draft"]],
];

/** Those of the values that the text stands for: itself, if it is one. */
export function valuesMeant(text: string, values: readonly string[]): string[] {
  const own = values.filter((value) => isSameKeyword(value, text));
  if (own.length > 0) return own;
  // A kind of device goes by the plural of one word of its type: `dell_switch`, `blade_server`.
  const [, kind] = /^(switch|blade)e?s$/i.exec(text) ?? [];
  if (kind) return values.filter((value) => value.includes(kind.toLowerCase()));
  const meant = WORDS.filter(([words]) =>
    words.split(", ").some((each) => isSameKeyword(each, text)),
  );
  return values.filter((value) => meant.some(([, those]) => those.includes(value)));
}
