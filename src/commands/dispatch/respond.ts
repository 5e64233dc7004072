import type { Services } from "../../services.ts";
import type { Message } from "../../slack/message.ts";
import type { Job } from "../../slack/requests.ts";
import type { Placement } from "../../slack/surfaces.ts";
import { asModal, showModal } from "./show-modal.ts";

/** Slack takes five posts to one response URL, and a modal shows one answer. */
const MOST_RESPONSES = 5;

/** Answers where the request came from, or failing that in a direct message. */
export async function respond(
  services: Services,
  { user, origin }: Job,
  answers: readonly Message[],
  placement: Placement = {},
): Promise<void> {
  const { responseUrl, threadTs } = origin;
  for (const [index, answer] of answers.entries()) {
    const isShown = responseUrl
      ? index < MOST_RESPONSES &&
        (await services.surfaces.respond(responseUrl, answer, { ...placement, threadTs }))
      : index === 0 && (await showModal(services, origin, asModal(answer)));
    if (!isShown) await services.store.outbox.post(user, answer);
  }
}
