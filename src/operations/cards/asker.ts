import { SYSTEM } from "../../access/system.ts";
import { type Mrkdwn, md, mention } from "../../slack/mrkdwn.ts";
import type { Operation } from "../../store/operation-record.ts";

export function askerOf({ requester }: Operation): Mrkdwn {
  return requester === SYSTEM ? md`the bot` : mention(requester);
}
