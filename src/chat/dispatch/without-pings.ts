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
  const named = (source: string, sign: string): string =>
    source.replace(MENTION, (_, id: string) => sign + sourceOf(names.get(id) ?? id));
  // Unlike a block, the summary cannot be marked verbatim, so there a name goes without its @.
  return messages.map((each) =>
    rewritten({ ...each, text: named(each.text, "") }, (source) => named(source, "@")),
  );
}
