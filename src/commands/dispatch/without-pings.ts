import type { Access } from "../../access/access.ts";
import { MENTION, sourceOf } from "../../slack/mrkdwn.ts";
import { rewritten } from "../../slack/rewrite.ts";
import type { Answer } from "../declare/call.ts";

/** An answer for the whole channel names people and groups, and mentions none of them. */
export async function withoutPings(access: Access, answer: Answer): Promise<Answer> {
  const messages = [answer ?? []].flat();
  const ids = new Set([...JSON.stringify(messages).matchAll(MENTION)].map(([, id = ""]) => id));
  const names = new Map(
    await Promise.all([...ids].map(async (id) => [id, await access.nameOf(id)] as const)),
  );
  // Slack may make a mention of a bare @name in a message's summary, so the two are kept apart.
  const named = (_: string, id: string): string => `@\u2060${sourceOf(names.get(id) ?? id)}`;
  return messages.map((each) => rewritten(each, (source) => source.replace(MENTION, named)));
}
