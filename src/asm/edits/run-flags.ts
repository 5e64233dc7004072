import type { Deployment } from "../models/deployment.ts";
import type { Fetched } from "../wire/document.ts";
import type { Part } from "../wire/part.ts";
import { templateOf } from "./components.ts";

const FLAGS = [
  "teardown",
  "individualTeardown",
  "teardownAfterCancel",
  "removeService",
  "retry",
  "scaleUp",
] as const;

type Flag = (typeof FLAGS)[number];

const KNOWN_TO_ALL: readonly Flag[] = ["teardown", "individualTeardown", "retry"];

/** The later flags are not added just to be off: an older appliance may refuse what it does not know. */
function setFlag(part: Part, name: Flag, on: boolean): void {
  if (on || KNOWN_TO_ALL.includes(name) || part.text(name)) part.set({ [name]: on });
}

/**
 * The deployment with exactly these flags on, and exactly these components marked for teardown.
 * A document still carries the flags of its last run, so every other one is turned off.
 */
export function flagged(fetched: Fetched<Deployment>, on: Flag[], doomed: readonly string[]): Part {
  const draft = fetched.document.draft();
  for (const flag of FLAGS) setFlag(draft, flag, on.includes(flag));
  for (const component of templateOf(draft).parts("components")) {
    setFlag(component, "teardown", doomed.includes(component.text("id") ?? ""));
  }
  return draft;
}
