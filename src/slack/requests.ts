import { z } from "zod";
import type { Choice } from "./inputs.ts";
import type { ModalView } from "./views.ts";

/** Where a request came from, which decides how it can be answered. */
const origin = z.object({
  surface: z.enum(["command", "message", "private-message", "modal", "home"]),
  /** What the command is called in Slack, which the config may not have been told. */
  command: z.string().optional(),
  channel: z.string().optional(),
  responseUrl: z.string().optional(),
  /** Set for a click on a message that shows only in this thread. */
  threadTs: z.string().optional(),
  triggerId: z.string().optional(),
  viewId: z.string().optional(),
  /** Slack knows the modal by this from when the acknowledgement has reached it. */
  externalId: z.string().optional(),
});

/** `key` is the same when Slack delivers a payload twice. */
const base = z.object({ key: z.string(), user: z.string(), origin });

/** The requests that can be stored before they are acknowledged. They hold no form input. */
export const jobSchema = z.discriminatedUnion("type", [
  base.extend({ type: z.literal("command"), text: z.string() }),
  base.extend({ type: z.literal("click"), action: z.string(), value: z.string() }),
]);

export type Origin = z.output<typeof origin>;
export type Job = z.output<typeof jobSchema>;

/** An open form. */
export interface FormState {
  id: string;
  subject: string;
  /** Changes each time that the view is drawn. */
  hash: string | undefined;
  /** By block id. Slack can report a prefilled input that nobody touched as empty. */
  values: Readonly<Record<string, string[]>>;
}

/** What was touched in a form: the action's id, and the id of its block. */
export interface FormEvent {
  action: string;
  field: string;
}

export type FormRequest = z.output<typeof base> & { form: FormState } & (
    | { type: "submit" }
    | ({ type: "change" } & FormEvent)
    | { type: "search"; field: string; query: string }
  );

/** A direct message from the bot need not change after a click, so the click gets an answer. */
export function isDirect({ channel }: Origin): boolean {
  return channel?.startsWith("D") ?? false;
}

export type Request = Job | FormRequest | (z.output<typeof base> & { type: "home" });

/** What the acknowledgement itself says. */
export type Ack =
  | { type: "errors"; errors: Record<string, string> }
  | { type: "view"; view: ModalView }
  /** Shows the view over the form, which keeps what was typed. */
  | { type: "push"; view: ModalView }
  | { type: "choices"; choices: Choice[] };

/** Slack waits three seconds for `ack`, so everything slow belongs in `work`. */
export interface Acceptance {
  ack?: Ack | undefined;
  work?: (() => Promise<void>) | undefined;
}

export type RequestHandler = (request: Request) => Promise<Acceptance>;
