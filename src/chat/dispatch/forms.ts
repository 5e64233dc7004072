import type { Services } from "../../operations/services.ts";
import { message } from "../../slack/message.ts";
import type { Acceptance, FormRequest } from "../../slack/requests.ts";
import type { ModalView } from "../../slack/views.ts";
import { SECOND } from "../../text/duration.ts";
import { digest } from "../../text/ids.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Catalog } from "../declare/feature.ts";
import type { FormHandler } from "../declare/form.ts";
import { authorize } from "./authorize.ts";
import { explain } from "./explain.ts";
import type { Redraws } from "./redraws.ts";
import { asModal, WORKING } from "./show-modal.ts";
import type { StoredJobs } from "./stored-jobs.ts";
import { within } from "./within.ts";

/** Of Slack's three seconds, this leaves enough to store the job and to acknowledge. */
const PATIENCE = 2 * SECOND;

const TOO_SLOW = asModal(
  message(
    "⏳ I could not check that in time. Close this to go back to the form, and submit again.",
  ),
);

/** Forms pass through the same role check and audit as commands. */
export async function acceptForm(
  services: Services,
  catalog: Catalog,
  { jobs, redraws }: { jobs: StoredJobs; redraws: Redraws },
  request: FormRequest,
): Promise<Acceptance> {
  const { user, key, origin } = request;
  const { viewId = "" } = origin;
  const form = { ...request.form, user };
  const allowedHandler = async (): Promise<FormHandler> => {
    const handler = catalog.forms.find(({ id }) => id === form.id);
    if (!handler) throw new Refusal("not-found", "I do not know this form. Run the command again.");
    await authorize(services.access, user, handler.role, "This form");
    return handler;
  };
  const explained = async (error: unknown): Promise<ModalView> =>
    asModal(await explain(services, error, { actor: user, action: form.id }));

  if (request.type === "change") {
    const draw = (): Promise<ModalView | undefined> =>
      allowedHandler()
        .then((handler) => handler.redraw?.(services, form, request))
        .catch(explained);
    return { work: () => redraws.redraw(viewId, form.hash, draw) };
  }

  try {
    if (request.type === "search") {
      const found = allowedHandler().then((handler) =>
        handler.search?.(services, form, request.field, request.query),
      );
      return { ack: { type: "choices", choices: (await within(PATIENCE, found)) ?? [] } };
    }
    let isLate = false;
    const submitted = allowedHandler().then((handler) =>
      isLate ? undefined : handler.submit(services, form),
    );
    const result = await within(PATIENCE, submitted);
    isLate = true;
    if (!result) return { ack: { type: "push", view: TOO_SLOW } };
    if (result.type !== "errors") redraws.noteReplaced(viewId, form.hash);
    if (result.type !== "continue") return { ack: result.type === "close" ? undefined : result };
    const externalId = digest(key);
    const click = { type: "click", key, user, origin: { ...origin, externalId } } as const;
    const work = await jobs.take({ ...click, action: result.button.id, value: result.id });
    return { ack: { type: "view", view: { ...WORKING, external_id: externalId } }, work };
  } catch (error) {
    const view = await explained(error);
    if (request.type === "search") return { ack: { type: "choices", choices: [] } };
    redraws.noteReplaced(viewId, form.hash);
    return { ack: { type: "view", view } };
  }
}
