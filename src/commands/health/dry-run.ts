import { type Message, message } from "../../slack/message.ts";
import { type Mrkdwn, md } from "../../slack/mrkdwn.ts";

export function dryRun(news: Mrkdwn): Message {
  return message(md`📝 *Dry run:* ${news} Nothing was changed.`);
}
