import { z } from "zod";
import { complaintAbout } from "../block-kit/fields.ts";
import { parseView } from "../block-kit/surfaces.ts";
import { Malformed, parseOrRefuse, problemAt } from "../refusal.ts";
import { type View, viewOnWire } from "../workspace/views.ts";
import { type Actor, interact, interactive, newTrigger, type Repeatable } from "./actor.ts";

export interface Submission {
  /** `blocked` means that the client found fault and sent the app nothing. */
  outcome: "blocked" | "errors" | "update" | "push" | "clear" | "closed";
  /** The messages shown under inputs, by each input's label. */
  errors: Record<string, string>;
  ackMs: number;
}

const responseAction = z
  .discriminatedUnion("response_action", [
    z.strictObject({ response_action: z.literal("clear") }),
    z.strictObject({ response_action: z.enum(["update", "push"]), view: z.unknown() }),
    z.strictObject({
      response_action: z.literal("errors"),
      errors: z
        .record(z.string(), z.string().min(1))
        .refine((errors) => Object.keys(errors).length > 0, "must not be empty"),
    }),
  ])
  .optional();

function openModal({ views, user }: Actor): View & { type: "modal" } {
  const view = views.modals(user.id).at(-1);
  if (view?.type !== "modal") throw new Error(`${user.name} has no modal open.`);
  return view;
}

function showErrors(view: View, errors: Record<string, string>): void {
  for (const blockId of Object.keys(errors)) {
    if (view.blocks.some((block) => block.type === "input" && block.block_id === blockId)) continue;
    const problem = problemAt(["errors", blockId], "is not the block_id of an input block");
    throw new Malformed("invalid_response", problem);
  }
  view.errors = errors;
}

function obey({ views }: Actor, view: View, ack: unknown): Submission["outcome"] {
  const response = parseOrRefuse(responseAction, ack, "invalid_response");
  switch (response?.response_action) {
    case "errors":
      showErrors(views.find(view.id) ?? view, response.errors);
      break;
    case "update":
      views.update(view, parseView(response.view, "modal"));
      break;
    case "push":
      views.push(view.userId, parseView(response.view, "modal"));
      break;
    case "clear":
      views.close(...views.modals(view.userId));
      break;
    case undefined:
      views.close(view);
  }
  return response?.response_action ?? "closed";
}

function errorsByLabel(view: View | undefined): Record<string, string> {
  const errors: Record<string, string> = {};
  for (const { blockId, label } of view?.fields ?? []) {
    const error = view?.errors[blockId];
    if (error) errors[label] ??= error;
  }
  return errors;
}

export async function submit(actor: Actor, options: Repeatable = {}): Promise<Submission> {
  const view = openModal(actor);
  if (!view.submit) throw new Error(`The modal "${view.title.text}" has no submit button.`);
  view.errors = {};
  for (const field of view.fields) {
    const complaint = complaintAbout(field);
    if (complaint) view.errors[field.blockId] = complaint;
  }
  if (Object.keys(view.errors).length > 0) {
    actor.workspace.changes.emit("change");
    return { outcome: "blocked", errors: errorsByLabel(view), ackMs: 0 };
  }
  const envelope = interactive(actor, "view_submission", {
    view: viewOnWire(view, actor.workspace),
    trigger_id: newTrigger(actor, options),
    response_urls: [],
  });
  let outcome: Submission["outcome"] = "closed";
  function apply(ack: unknown, repeat: boolean): void {
    if (!repeat) outcome = obey(actor, view, ack);
  }
  const { ackMs } = await interact(actor, envelope, { ...options, answers: [], apply });
  return { outcome, errors: errorsByLabel(actor.views.find(view.id)), ackMs };
}

export async function closeModal(actor: Actor): Promise<void> {
  const { views, workspace, courier } = actor;
  const view = openModal(actor);
  views.close(...(view.clear_on_close ? views.modals(view.userId) : [view]));
  workspace.changes.emit("change");
  if (!view.notify_on_close) return;
  const fields = { view: viewOnWire(view, workspace), is_cleared: view.clear_on_close === true };
  await courier.deliver(interactive(actor, "view_closed", fields));
}
