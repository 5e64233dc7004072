import type { Services } from "../../services.ts";
import { type Message, message } from "../../slack/message.ts";
import type { Origin } from "../../slack/requests.ts";
import { type ModalView, modal } from "../../slack/views.ts";

export function asModal(answer: Message): ModalView {
  return modal({ title: "ASM" }, answer.blocks);
}

/** Holds a modal open while slow work goes on: a trigger lasts only three seconds. */
export const WORKING = asModal(message("⏳ One moment…"));

/** Opens the view, or puts it in place of the modal that the call came from. Gives its id. */
export async function showModal(
  { surfaces }: Services,
  { surface, viewId, triggerId }: Origin,
  view: ModalView,
): Promise<string | undefined> {
  if (surface === "modal" && viewId)
    return (await surfaces.updateModal(viewId, view)) ? viewId : undefined;
  return triggerId === undefined ? undefined : surfaces.openModal(triggerId, view);
}
