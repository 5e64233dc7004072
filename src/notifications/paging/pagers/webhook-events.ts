import { approversOf } from "../../../operations/states.ts";
import type { Tracked } from "../../../store/deployment-record.ts";
import type { Operation, OperationState } from "../../../store/operation-record.ts";
import type { Held } from "../../../store/page-record.ts";
import { clip } from "../../../text/words.ts";
import type { Page } from "../page.ts";

// Other people build on these shapes, which docs/paging.md gives. Within a version, only add.
const VERSION = 1;

const OPERATION_TYPES: Readonly<Partial<Record<OperationState, string>>> = {
  approved: "operation.decided",
  denied: "operation.decided",
  expired: "operation.decided",
  withdrawn: "operation.decided",
  stale: "operation.decided",
  succeeded: "operation.ended",
  failed: "operation.ended",
};

const iso = (at: number): string => new Date(at).toISOString();

function event(type: string, at: number, data: object): object {
  return { type, version: VERSION, timestamp: iso(at), data };
}

export function incidentEvent(page: Page, held: Held | undefined, at: number): object {
  const { incident: id, source: _, openedAt, ...rest } = page;
  return event(`incident.${changeOf(page, held)}`, at, { id, ...rest, openedAt: iso(openedAt) });
}

function changeOf({ round, status }: Page, held: Held | undefined): string {
  if (status === "firing") return round === held?.round ? "updated" : "triggered";
  return status === held?.status ? "updated" : status;
}

export function deploymentEvent(deployment: Tracked, link: string | undefined, at: number): object {
  const { id, appliance, name, status, templateName, owner, run, goneAt } = deployment;
  return event("deployment.ended", at, {
    id,
    appliance,
    name: clip(name, 500),
    status: goneAt === undefined ? status : "gone",
    run: run.kind,
    template: templateName && clip(templateName, 500),
    owner,
    requester: run.requester,
    startedAt: run.startedAt && iso(run.startedAt),
    link,
  });
}

/** Undefined for a state that is only a step on the way. Its input and secrets never go out. */
export function operationEvent(
  operation: Operation,
  link: string | undefined,
  at: number,
): object | undefined {
  const { id, appliance, kind, state, plan, requester, reason, votes, dueAt } = operation;
  const type = OPERATION_TYPES[state];
  if (!type) return undefined;
  const detail = operation.denialReason ?? operation.detail;
  return event(type, at, {
    id,
    appliance,
    kind,
    state,
    title: clip(plan.title, 500),
    target: clip(plan.subject, 500),
    requester,
    reason: reason && clip(reason, 500),
    approvers: approversOf(operation),
    deniedBy: votes.find(({ approves }) => !approves)?.user,
    detail: detail && clip(detail, 500),
    dueAt: dueAt && iso(dueAt),
    link,
  });
}
