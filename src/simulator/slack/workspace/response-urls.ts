import { z } from "zod";
import { type Content, parseContent, requireKnown } from "../block-kit/surfaces.ts";
import { Malformed, parseOrRefuse, problemAt, Refusal } from "../refusal.ts";
import type { Message, Messages } from "./messages.ts";
import type { Workspace } from "./workspace.ts";

const MOST_USES = 5;
const LIFETIME_MS = 30 * 60_000;

/** Where a command was typed or a button clicked, and what has been said back. */
export interface Origin {
  userId: string;
  channel: string;
  clicked?: Message;
  answers: Message[];
}

export interface ResponseUrls {
  issue(origin: Origin): string;
  post(id: string, body: unknown): void;
  /** Shows an answer that came inside an acknowledgement, which spends no use. */
  answer(origin: Origin, body: unknown): void;
  /** Counts a private message among the answers to what its reader last did there. */
  noteAnswer(message: Message): void;
}

const placement = z.object({
  response_type: z.enum(["ephemeral", "in_channel"]).default("ephemeral"),
  replace_original: z.boolean().default(true),
  delete_original: z.boolean().default(false),
  thread_ts: z.string().optional(),
});

export function createResponseUrls(workspace: Workspace, messages: Messages): ResponseUrls {
  const issued = new Map<string, { origin: Origin; issuedAt: number; uses: number }>();

  function answer({ userId, channel, clicked, answers }: Origin, body: unknown): void {
    const wanted = parseOrRefuse(placement, body, "invalid_payload");
    const content = (): Content => requireKnown(workspace, parseContent(body));
    if (clicked && wanted.delete_original) {
      messages.remove(clicked);
    } else if (clicked && wanted.replace_original) {
      messages.edit(clicked, content());
      answers.push(clicked);
    } else {
      const onlyFor = wanted.response_type === "ephemeral" ? userId : undefined;
      // Slack promises the thread only for what the whole channel sees.
      const threadTs = onlyFor ? undefined : wanted.thread_ts;
      answers.push(messages.post({ ...content(), channel, threadTs, onlyFor }));
    }
  }

  return {
    answer,
    noteAnswer(message) {
      const { onlyFor, channel, threadTs } = message;
      const origins = [...issued.values()]
        .map(({ origin }) => origin)
        .filter((each) => each.userId === onlyFor && each.channel === channel);
      const waiting = origins.findLast(
        ({ clicked, answers }) => clicked?.threadTs === threadTs && answers.length === 0,
      );
      (waiting ?? origins.at(-1))?.answers.push(message);
    },
    issue(origin) {
      const id = workspace.newId("R");
      issued.set(id, { origin, issuedAt: workspace.now(), uses: 0 });
      return `${workspace.url}response/${id}`;
    },
    post(id, body) {
      const url = issued.get(id);
      if (!url) throw new Malformed("invalid_url", problemAt([], "no such response_url"));
      if (workspace.now() - url.issuedAt > LIFETIME_MS) throw new Refusal("expired_url");
      if (url.uses >= MOST_USES) {
        throw new Malformed("used_url", problemAt([], `can be used only ${MOST_USES} times`));
      }
      answer(url.origin, body);
      url.uses += 1;
    },
  };
}
