import { z } from "zod";
import type { Vault } from "../../operations/vault.ts";
import { actions, type ButtonSpec, button, context, section } from "../../slack/blocks.ts";
import { input } from "../../slack/inputs.ts";
import { type Message, message } from "../../slack/message.ts";
import { md } from "../../slack/mrkdwn.ts";
import { type ModalView, modal } from "../../slack/views.ts";
import { passwordInput } from "./password-input.ts";

const field = z.object({
  label: z.string(),
  hint: z.string().optional(),
  optional: z.boolean().default(false),
});

export const questionSchema = z.object({
  /** What the answer is for, as an order: "Add the credential idrac". */
  purpose: z.string(),
  file: field.optional(),
  password: field.optional(),
});

/** What a command cannot carry. */
export type Question = z.input<typeof questionSchema>;
type Asked = z.output<typeof questionSchema>;

export const FILE = "file";
export const PASSWORD = "password";

export function inquiryView(
  vault: Vault,
  form: { id: string; subject: string },
  { purpose, file, password }: Asked,
): ModalView {
  return modal(
    { title: "One more thing", close: "Cancel", form: { ...form, submit: "Continue" } },
    [
      section(md`*${purpose}*`),
      file && input({ ...file, id: FILE }, { type: "file_input", max_files: 1 }),
      password && passwordInput(vault, { ...password, id: PASSWORD }),
    ],
  );
}

/** For when the form did not open, mostly because the trigger ran out. A click brings a new one. */
export function inquiryOffer(open: ButtonSpec, id: string, { purpose, file }: Asked): Message {
  const text = md`📝 *${purpose}* still needs ${file ? "its file" : "a password"}. Nothing has been sent.`;
  return message(text, [
    section(text),
    actions([button(open, id)]),
    file && context("If the form does not open, give the Slack app the files:read scope."),
  ]);
}
