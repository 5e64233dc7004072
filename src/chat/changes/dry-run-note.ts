import { type Message, message } from "../../slack/message.ts";
import { type Mrkdwn, md } from "../../slack/mrkdwn.ts";

/** The dry run of a change to the bot's own state, which has no plan and needs no approval. */
export function dryRunNote(news: Mrkdwn): Message {
  return message(md`📝 *Dry run:* ${news} Nothing was changed.`);
}
