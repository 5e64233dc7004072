import type { Asked, Job, Origin } from "../store/job-record.ts";
import type { Choice } from "./inputs.ts";
import type { ModalView } from "./views.ts";

export type { Job, Origin };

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

export type FormRequest = Asked & { form: FormState } & (
    | { type: "submit" }
    | ({ type: "change" } & FormEvent)
    | { type: "search"; field: string; query: string }
  );

/** A direct message from the bot need not change after a click, so the click gets an answer. */
export function isDirect({ channel }: Origin): boolean {
  return channel?.startsWith("D") ?? false;
}

/** A mention of the bot, or a direct message to it. */
export interface Remark extends Asked {
  type: "remark";
  /** Without the bot's name in front. */
  text: string;
  /** False where the bot is only talked about. */
  isAddressed: boolean;
}

export function isSpoken({ surface }: Origin): boolean {
  return surface === "mention" || surface === "direct";
}

export type Request = Job | Remark | FormRequest | (Asked & { type: "home" });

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
