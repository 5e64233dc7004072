import { z } from "zod";
import type { Log } from "../log.ts";
import { Refusal } from "../refusal.ts";
import { type Connection, SLACK_TIMEOUT } from "./connection.ts";
import { download } from "./download.ts";
import { classify } from "./failure.ts";
import type { Message } from "./message.ts";
import type { HomeView, ModalView } from "./views.ts";

export interface Placement {
  /** Shows the answer to the whole channel. */
  share?: boolean | undefined;
  /** Puts the answer where the clicked message is. */
  replace?: boolean | undefined;
  threadTs?: string | undefined;
}

export interface Upload {
  filename: string;
  content: string;
}

/**
 * What answers one person now, and so cannot wait in the outbox. Triggers expire and modals get
 * closed, so these report whether they worked, and the caller falls back on something else.
 */
export interface Surfaces {
  respond(responseUrl: string, message: Message, placement?: Placement): Promise<boolean>;
  /** The new modal's id. */
  openModal(triggerId: string, view: ModalView): Promise<string | undefined>;
  updateModal(viewId: string, view: ModalView): Promise<boolean>;
  publishHome(user: string, view: HomeView): Promise<boolean>;
  /** Throws a refusal that says why, if Slack will not take the file. */
  upload(channel: string, file: Upload): Promise<void>;
  /** The text of a file from a form. Throws a refusal that says why, if it cannot be had. */
  download(url: string): Promise<string>;
}

const opened = z.object({ view: z.object({ id: z.string() }) });

export function createSurfaces(connection: Connection, log: Log): Surfaces {
  const { web, fetch } = connection;
  const attempt = async <T>(what: string, call: () => Promise<T>): Promise<T | undefined> => {
    try {
      return await call();
    } catch (err) {
      log.warn({ err }, `Could not ${what}`);
      return undefined;
    }
  };

  const post = async (url: string, body: object): Promise<boolean> => {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
      redirect: "manual",
      signal: AbortSignal.timeout(SLACK_TIMEOUT),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`Slack answered ${response.status} ${text.slice(0, 80)}`);
    return true;
  };

  return {
    async respond(url, { text, blocks }, { share = false, replace = false, threadTs } = {}) {
      const response_type = share ? "in_channel" : "ephemeral";
      const body = { text, blocks, response_type, replace_original: replace, thread_ts: threadTs };
      return (await attempt("answer", () => post(url, body))) ?? false;
    },
    openModal: (trigger_id, view) =>
      attempt("open a modal", async () => {
        return opened.parse(await web.views.open({ trigger_id, view })).view.id;
      }),
    async updateModal(view_id, view) {
      return !!(await attempt("update a modal", () => web.views.update({ view_id, view })));
    },
    async publishHome(user_id, view) {
      return !!(await attempt("publish Home", () => web.views.publish({ user_id, view })));
    },
    download: (url) => download(connection, url),
    async upload(channel_id, { filename, content }) {
      try {
        await web.filesUploadV2({ channel_id, filename, title: filename, content });
      } catch (error) {
        const code = classify(error)?.code ?? "the upload failed";
        const advice =
          "Run this in a channel that the bot has been invited to, and check that the Slack app has the files:write scope.";
        throw new Refusal("unavailable", `Slack did not take the file (${code}). ${advice}`);
      }
    },
  };
}
