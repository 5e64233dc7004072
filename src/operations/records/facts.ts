import type { Operation } from "../../store/operation-record.ts";
import { digest } from "../../text/ids.ts";
import { Refusal } from "../../text/refusal.ts";
import type { PlanContext, Proposal } from "../kind.ts";

/** What a person is shown of a thing, by label. Plans, bindings and `show` all use the same. */
export type Facts = Readonly<Record<string, string | undefined>>;

export function factLines(facts: Facts): string[] {
  return Object.entries(facts).flatMap(([label, value]) => (value ? `${label}: ${value}` : []));
}

function differing(current: Facts, wanted: Facts): string[] {
  return Object.keys(wanted).filter((label) => {
    return wanted[label] !== undefined && wanted[label] !== (current[label] ?? "");
  });
}

export function agrees(current: Facts, wanted: Facts): boolean {
  return differing(current, wanted).length === 0;
}

/** An edit, shown as old → new. A fact that is not wanted stays as it is, and an empty one is cleared. */
export function editOf(
  { secrets }: PlanContext,
  current: Facts,
  wanted: Facts,
  passwords: string[] = secrets.password === undefined ? [] : ["Password"],
): Pick<Proposal, "sections" | "binding" | "baseline"> {
  const items = differing(current, wanted).map((label) => {
    return `${label}: ${current[label] || "none"} → ${wanted[label] || "none"}`;
  });
  items.push(...passwords.map((label) => `${label}: a new one`));
  if (items.length === 0) {
    throw new Refusal("invalid", "That would change nothing. Give a value that differs.");
  }
  return { sections: [{ title: "Changes", items }], binding: current, baseline: digest(current) };
}

/** A new password cannot be read back, so an edit of nothing else is never seen. */
export function isEdited({ plan }: Operation, current: Facts, wanted: Facts): boolean {
  return agrees(current, wanted) && digest(current) !== plan.baseline;
}
