import type { Needs } from "../../operations/services.ts";
import type { Message } from "../../slack/message.ts";
import { isSpoken, type Job } from "../../slack/requests.ts";
import { messageFor } from "../../slack/rewrite.ts";
import type { Placement } from "../../slack/surfaces.ts";
import { asModal, showModal } from "./show-modal.ts";

/** Slack takes five posts to one response URL, and a modal shows one answer. */
const MOST_RESPONSES = 5;

/** Answers where the request came from, or failing that in a direct message. */
export async function respond(
  services: Needs<"config" | "store" | "surfaces">,
  { user, origin }: Pick<Job, "user" | "origin">,
  answers: readonly Message[],
  placement: Placement = {},
): Promise<void> {
  const { surfaces, store, config } = services;
  for (const [index, answer] of answers.entries()) {
    const isShown =
      origin.responseUrl || isSpoken(origin)
        ? index < MOST_RESPONSES && (await surfaces.respond(user, origin, answer, placement))
        : index === 0 && (await showModal(services, origin, asModal(answer)));
    if (isShown) continue;
    // The outbox knows only the name in the config.
    const { command = config.command } = origin;
    await store.outbox.post(
      user,
      command === config.command ? answer : messageFor(command, answer),
    );
  }
}
