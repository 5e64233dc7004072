import { z } from "zod";
import { digest } from "../text/ids.ts";
import { FORM_ACTION } from "./inputs.ts";
import { remark } from "./remarks.ts";
import type { FormState, Origin, Request } from "./requests.ts";

const user = z.object({ id: z.string() }).transform(({ id }) => id);
const chosen = z.object({ value: z.string() });

const inputValue = z
  .object({
    value: z.string().nullish(),
    selected_option: chosen.nullish(),
    selected_options: z.array(chosen).nullish(),
    files: z.array(z.object({ url_private: z.string() })).nullish(),
  })
  .transform((input): string[] => {
    if (input.files) return input.files.map(({ url_private }) => url_private);
    const single = input.value ?? input.selected_option?.value;
    return single ? [single] : (input.selected_options ?? []).map(({ value }) => value);
  });

const view = z.object({
  id: z.string(),
  type: z.string(),
  hash: z.string().optional(),
  callback_id: z.string().default(""),
  private_metadata: z.string().default(""),
  state: z.object({ values: z.record(z.string(), z.record(z.string(), inputValue)) }).optional(),
});

function formOf({ callback_id, private_metadata, hash, state }: z.output<typeof view>): FormState {
  const blocks = Object.entries(state?.values ?? {});
  const values = blocks.map(([id, inputs]) => [id, Object.values(inputs).flat()]);
  return { id: callback_id, subject: private_metadata, hash, values: Object.fromEntries(values) };
}

const command = z
  .object({
    // It is written into mrkdwn.
    command: z
      .string()
      .regex(/^\/[^\s<>&`]+$/)
      .optional()
      .catch(undefined),
    text: z.string().default(""),
    user_id: z.string(),
    channel_id: z.string(),
    response_url: z.string(),
    trigger_id: z.string(),
  })
  .transform((body): Request => {
    const { channel_id: channel, response_url: responseUrl, trigger_id: triggerId } = body;
    const origin: Origin = {
      surface: "command",
      command: body.command,
      channel,
      responseUrl,
      triggerId,
    };
    return { type: "command", key: triggerId, user: body.user_id, text: body.text, origin };
  });

const action = z.object({
  block_id: z.string(),
  action_id: z.string(),
  value: z.string().nullish(),
});

const blockActions = z
  .object({
    type: z.literal("block_actions"),
    user,
    trigger_id: z.string(),
    response_url: z.string().optional(),
    channel: z.object({ id: z.string() }).optional(),
    container: z
      .object({ is_ephemeral: z.boolean().optional(), thread_ts: z.string().optional() })
      .optional(),
    message: z
      .object({ ts: z.string(), thread_ts: z.string().optional(), subtype: z.string().optional() })
      .optional(),
    view: view.optional(),
    actions: z.tuple([action], action),
  })
  .transform(({ user, view, actions: [action], ...body }): Request => {
    const inMessage = body.container?.is_ephemeral ? "private-message" : "message";
    // A private message is not sent along, so only its container says where it is.
    const { ts, thread_ts = body.container?.thread_ts, subtype } = body.message ?? {};
    const isOnlyInThread = thread_ts !== ts && subtype !== "thread_broadcast";
    const inView = view?.type === "home" ? "home" : "modal";
    const origin: Origin = {
      surface: view ? inView : inMessage,
      channel: body.channel?.id,
      responseUrl: body.response_url,
      threadTs: isOnlyInThread ? thread_ts : undefined,
      triggerId: body.trigger_id,
      viewId: view?.id,
    };
    const common = { key: body.trigger_id, user, origin };
    const id = action.action_id.replace(/#\d+$/, "");
    if (view && id.startsWith(FORM_ACTION)) {
      const event = { action: id, field: action.block_id };
      return { type: "change", ...common, ...event, form: formOf(view) };
    }
    return { type: "click", ...common, action: id, value: action.value ?? "" };
  });

const submission = z
  .object({ type: z.literal("view_submission"), user, view, trigger_id: z.string().optional() })
  .transform(({ user, view, trigger_id }): Request => {
    const key = trigger_id ?? digest([view.id, view.hash]);
    const origin: Origin = { surface: "modal", viewId: view.id };
    return { type: "submit", key, user, origin, form: formOf(view) };
  });

const suggestion = z
  .object({
    type: z.literal("block_suggestion"),
    user,
    view,
    block_id: z.string(),
    value: z.string(),
  })
  .transform(({ user, view, block_id: field, value: query }): Request => {
    const origin: Origin = { surface: "modal", viewId: view.id };
    return { type: "search", key: view.id, user, origin, form: formOf(view), field, query };
  });

const homeOpened = z
  .object({
    event_id: z.string(),
    event: z.object({
      type: z.literal("app_home_opened"),
      tab: z.literal("home"),
      user: z.string(),
    }),
  })
  .transform(({ event_id: key, event }): Request => {
    return { type: "home", key, user: event.user, origin: { surface: "home" } };
  });

const payload = z.union([command, blockActions, submission, suggestion, homeOpened, remark]);

/** The request in a payload from Slack, or nothing for a kind that the bot has no use for. */
export function toRequest(body: unknown): Request | undefined {
  return payload.safeParse(body).data;
}
