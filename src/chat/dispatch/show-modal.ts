import type { Needs } from "../../operations/services.ts";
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
  { surfaces }: Needs<"surfaces">,
  origin: Origin,
  view: ModalView,
): Promise<string | undefined> {
  const { surface, viewId } = origin;
  if (surface !== "modal" || !viewId) return surfaces.openModal(origin, view);
  const outcome = await surfaces.updateModal({ ...origin, viewId }, view);
  return outcome === "shown" ? viewId : undefined;
}
