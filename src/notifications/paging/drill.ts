import { newId } from "../../text/ids.ts";
import type { Outcome } from "./http.ts";
import type { Page } from "./page.ts";
import type { Pager } from "./pager.ts";

/** A page about nothing, which goes the way of a real one but past the outbox. */
export interface Drill {
  trigger(): Promise<Outcome>;
  resolve(): Promise<Outcome>;
}

export function drillFor(pager: Pager, now: number): Drill {
  const page = testPage(newId("test"), now);
  const triggering = pager.tell(page, undefined);
  const held = triggering && { ...triggering.held, account: pager.account };
  const resolving = pager.tell({ ...page, status: "resolved", failing: 0 }, held);
  return {
    trigger: () => pager.send(triggering?.events[0], newId("evt")),
    resolve: () => pager.send(resolving?.events[0], newId("evt")),
  };
}

function testPage(incident: string, openedAt: number): Page {
  return {
    incident,
    openedAt,
    source: "doctor",
    appliance: "doctor",
    kind: "device",
    round: 1,
    severity: "critical",
    status: "firing",
    summary: "A test page from asm-bot doctor. Nothing is wrong.",
    cause: undefined,
    devices: [{ name: "test", health: "red", serviceTag: undefined, message: undefined }],
    failing: 1,
    deployments: [],
    affected: 0,
    acknowledgedBy: undefined,
    link: undefined,
  };
}
