import { z } from "zod";
import type { Needs, Services } from "../../operations/services.ts";
import type { ButtonSpec } from "../../slack/blocks.ts";
import { type Secret, secretSchema } from "../../store/operation-record.ts";
import type { Queries } from "../../store/store.ts";
import { HOUR } from "../../text/duration.ts";
import { newId } from "../../text/ids.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Answer, Call } from "../declare/call.ts";
import type { ButtonHandler, Feature } from "../declare/feature.ts";
import type { FormHandler } from "../declare/form.ts";
import { showModal } from "../dispatch/show-modal.ts";
import {
  FILE,
  inquiryOffer,
  inquiryView,
  PASSWORD,
  type Question,
  questionSchema,
} from "./inquiry-view.ts";
import { readPassword } from "./password-input.ts";

const LIFETIME = HOUR;

const noteSchema = z.object({
  user: z.string(),
  channel: z.string().optional(),
  dryRun: z.boolean(),
  question: questionSchema,
  pending: z.unknown(),
  reply: z.object({ password: secretSchema.optional(), fileUrl: z.string().optional() }).optional(),
});

type Note = z.output<typeof noteSchema>;

export interface Reply {
  password?: Secret | undefined;
  fileUrl?: string | undefined;
  /** Ends the inquiry, so that it cannot be answered twice. */
  close(tx: Queries): Promise<void>;
}

export interface InquirySpec<Pending> {
  /** Its form's id, and the start of its buttons': never change it. */
  id: string;
  /** What is stored while the form is open. It holds no readable secret. */
  pending: z.ZodType<Pending>;
  /** Goes on with the command. The call has the command's own channel and `--dry-run`. */
  proceed(services: Services, call: Call, pending: Pending, reply: Reply): Promise<Answer>;
}

export interface Inquiry<Pending> extends Feature {
  ask(services: Services, call: Call, pending: Pending, question: Question): Promise<Answer>;
}

/** Lets an admin's command stop to ask, in a form, for a password or a file. */
export function defineInquiry<Pending>(spec: InquirySpec<Pending>): Inquiry<Pending> {
  const role = "admin";
  const open: ButtonSpec = { id: `${spec.id}.open`, label: "Fill in", style: "primary" };
  const send: ButtonSpec = { id: `${spec.id}.send`, label: "Continue" };

  async function show(services: Services, call: Call, id: string): Promise<Answer> {
    const { question } = await load(services, id, call.user);
    const view = inquiryView(services.vault, { id: spec.id, subject: id }, question);
    const isShown = await showModal(services, call.origin, view);
    return isShown ? undefined : inquiryOffer(open, id, question);
  }

  const form: FormHandler = {
    id: spec.id,
    role,
    async submit(services, { subject: id, user, values }) {
      const note = await load(services, id, user);
      const password = readPassword(services.vault, values[PASSWORD]?.[0]);
      if (password && "problem" in password) {
        return { type: "errors", errors: { [PASSWORD]: password.problem } };
      }
      const reply = { password, fileUrl: values[FILE]?.[0] };
      await services.store.notes.put(id, { ...note, reply }, LIFETIME);
      return { type: "continue", button: send, id };
    },
  };

  const sendButton: ButtonHandler = {
    button: send,
    role,
    changes: true,
    async run(services, call, id) {
      const { pending, reply, channel, dryRun } = await load(services, id, call.user);
      const close = (tx: Queries): Promise<void> => tx.notes.remove(id);
      const resumed = { ...call, dryRun, origin: { ...call.origin, channel } };
      try {
        return await spec.proceed(services, resumed, spec.pending.parse(pending), {
          ...reply,
          close,
        });
      } finally {
        await close(services.store);
      }
    },
  };

  return {
    forms: [form],
    buttons: [{ button: open, role, run: show }, sendButton],
    async ask(services, call, pending, question) {
      const id = newId("inquiry");
      const { user, dryRun, origin } = call;
      const note = { user, dryRun, channel: origin.channel, question, pending };
      await services.store.notes.put(id, note, LIFETIME);
      return show(services, call, id);
    },
  };
}

async function load({ store }: Needs<"store">, id: string, user: string): Promise<Note> {
  const note = await store.notes.get(id, noteSchema);
  if (note?.user === user) return note;
  const cause = "This form has been sent already, or has expired.";
  throw new Refusal("too-late", `${cause} Run the command again.`);
}
