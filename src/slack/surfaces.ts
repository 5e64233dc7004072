import { setTimeout as sleep } from "node:timers/promises";
import type { KnownBlock } from "@slack/types";
import { z } from "zod";
import type { Log } from "../telemetry/log.ts";
import { Refusal } from "../text/refusal.ts";
import { type Connection, SLACK_TIMEOUT } from "./connection.ts";
import { download } from "./download.ts";
import { classify, ResponseRefused } from "./failure.ts";
import type { Looks } from "./looks/looks.ts";
import { type Message, NO_PREVIEWS } from "./message.ts";
import { isSpoken, type Origin } from "./requests.ts";
import { messageFor, viewFor } from "./rewrite.ts";
import type { HomeView, ModalView } from "./views.ts";

export interface Placement {
  /** Shows the answer to the whole channel. */
  share?: boolean | undefined;
  /** Puts the answer where the clicked message is. */
  replace?: boolean | undefined;
}

export interface Upload {
  filename: string;
  content: string;
}

export interface OpenModal extends Pick<Origin, "command" | "externalId"> {
  viewId: string;
  /** Leaves the modal alone if it has changed since it had this hash. */
  hash?: string | undefined;
}

/**
 * What answers one person now, and so cannot wait in the outbox. Triggers expire and modals get
 * closed, so these report whether they worked, and the caller falls back on something else.
 */
export interface Surfaces {
  respond(user: string, origin: Origin, message: Message, placement?: Placement): Promise<boolean>;
  /** The new modal's id. */
  openModal(origin: Origin, view: ModalView): Promise<string | undefined>;
  updateModal(modal: OpenModal, view: ModalView): Promise<"shown" | "outdated" | "failed">;
  publishHome(user: string, view: HomeView): Promise<boolean>;
  /** Throws a refusal that says why, if Slack will not take the file. */
  upload(channel: string, file: Upload): Promise<void>;
  /** The text of a file from a form. Throws a refusal that says why, if it cannot be had. */
  download(url: string): Promise<string>;
}

/** The pauses, in ms, that make up the three seconds in which an acknowledgement may arrive. */
const ACK_PAUSES = [50, 100, 200, 400, 800, 1500];

const opened = z.object({ view: z.object({ id: z.string() }) });

/** `configured` is the command's name, for where the request does not give it. */
export function createSurfaces(
  connection: Connection,
  configured: string,
  looks: Looks,
  log: Log,
): Surfaces {
  const { web } = connection;
  const attempt = async <T>(what: string, call: () => Promise<T>): Promise<T | undefined> => {
    try {
      return await call();
    } catch (err) {
      log.warn({ err }, `Could not ${what}`);
      return undefined;
    }
  };

  /** An update that overtook the acknowledgement would be overwritten by the view in that. */
  const updateOnceAcknowledged = async (external_id: string, view: ModalView): Promise<boolean> => {
    for (const pause of ACK_PAUSES) {
      try {
        return (await web.views.update({ external_id, view: { ...view, external_id } })).ok;
      } catch (error) {
        if (classify(error)?.code !== "not_found") break;
        await sleep(pause);
      }
    }
    return false;
  };

  return {
    async respond(user, origin, message, { share = false, replace = false } = {}) {
      const { command = configured, channel, threadTs: thread_ts, responseUrl } = origin;
      const { text, blocks } = messageFor(command, message);
      const send = async (call: (blocks: KnownBlock[]) => Promise<unknown>): Promise<boolean> =>
        !!(await attempt("answer", () => looks("message", blocks, call)));
      // Through a response URL, only what the whole channel sees is sure to land in the thread.
      if (isSpoken(origin) || (thread_ts && !share && !replace)) {
        const [method, manner] =
          share || origin.surface === "direct"
            ? ["chat.postMessage", NO_PREVIEWS]
            : ["chat.postEphemeral", { user }];
        const body = { channel, thread_ts, text, ...manner };
        if (await send((blocks) => web.apiCall(method, { ...body, blocks }))) return true;
      }
      if (!responseUrl) return false;
      const response_type = share ? "in_channel" : "ephemeral";
      const body = { text, response_type, replace_original: replace, thread_ts };
      return send((blocks) => post(connection, responseUrl, { ...body, blocks }));
    },
    async openModal({ triggerId: trigger_id, command = configured }, view) {
      if (trigger_id === undefined) return undefined;
      return attempt("open a modal", async () => {
        const reply = await web.views.open({ trigger_id, view: viewFor(command, view) });
        return opened.parse(reply).view.id;
      });
    },
    async updateModal({ viewId: view_id, hash, externalId, command = configured }, drawn) {
      const view = viewFor(command, drawn);
      if (externalId && (await updateOnceAcknowledged(externalId, view))) return "shown";
      try {
        await web.views.update({ view_id, view, ...(hash && { hash }) });
        return "shown";
      } catch (err) {
        if (classify(err)?.code === "hash_conflict") return "outdated";
        log.warn({ err }, "Could not update a modal");
        return "failed";
      }
    },
    async publishHome(user_id, drawn) {
      const view = viewFor(configured, drawn);
      const publish = (blocks: KnownBlock[]): Promise<unknown> =>
        web.views.publish({ user_id, view: { ...view, blocks } });
      return !!(await attempt("publish Home", () => looks("home", view.blocks, publish)));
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

async function post({ fetch }: Connection, url: string, body: object): Promise<true> {
  const response = await fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
    redirect: "manual",
    signal: AbortSignal.timeout(SLACK_TIMEOUT),
  });
  const text = await response.text();
  if (response.ok && !/"ok":\s*false/.test(text)) return true;
  throw new ResponseRefused(response.status, text);
}
