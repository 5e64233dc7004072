import { actions, button, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { md } from "../../slack/mrkdwn.ts";
import { labelOf } from "../templates/field-keys.ts";
import { type Draft, missingIn } from "./draft.ts";
import { FILL_IN } from "./send.ts";

const MOST_NAMED = 5;

/** For when the command's trigger ran out before the form was ready. A click brings a new one. */
export function fillInOffer(draft: Draft): Message {
  const { id, template } = draft;
  const missing = missingIn(draft).map(labelOf);
  const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : "";
  const text = template
    ? md`📝 *${template.name}* still needs ${missing.slice(0, MOST_NAMED).join(", ")}${more}. Nothing has been sent.`
    : md`📝 The deploy form is ready.`;
  return message(text, [section(text), actions([button(FILL_IN, id)])]);
}
