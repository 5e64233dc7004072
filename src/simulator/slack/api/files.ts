import type { IncomingMessage, ServerResponse } from "node:http";
import { z } from "zod";
import { decodeJson, Malformed, problemAt } from "../refusal.ts";
import { writableChannel } from "../workspace/directory.ts";
import type { State } from "../workspace/state.ts";
import { requireScope } from "../workspace/workspace.ts";
import { type Arguments, id, type Result, readArguments, timestamp } from "./arguments.ts";
import { threadOf } from "./chat.ts";

export function getUploadUrl({ workspace, uploads }: State, args: Arguments): Result {
  requireScope(workspace, "files:write");
  const given = readArguments(args, { filename: id, length: z.coerce.number().int().min(1) });
  const fileId = workspace.newId("F");
  uploads.set(fileId, { name: given.filename, length: given.length });
  return { file_id: fileId, upload_url: `${workspace.url}upload/${fileId}` };
}

export function receiveUpload({ uploads }: State, fileId: string, bytes: Buffer): void {
  const upload = uploads.get(fileId);
  if (upload?.length !== bytes.length) {
    throw new Malformed("invalid_upload", problemAt(["length"], "must match what was announced"));
  }
  upload.bytes = bytes;
}

const LOGIN_PAGE = "<!DOCTYPE html><html><title>Sign in</title></html>";

/** A download is redirected once. A caller that may not read the file gets the login page. */
export function serveAttachment(
  { workspace, attachments }: State,
  { url = "", headers }: IncomingMessage,
  response: ServerResponse,
  botToken: string,
): void {
  const content = attachments.get(url.split("/")[2] ?? "");
  const mayRead =
    headers.authorization === `Bearer ${botToken}` && workspace.scopes.includes("files:read");
  if (!url.endsWith("/download")) response.writeHead(302, { location: `${url}/download` }).end();
  else if (!mayRead || content === undefined)
    response.writeHead(200, { "content-type": "text/html" }).end(LOGIN_PAGE);
  else response.writeHead(200, { "content-type": "application/octet-stream" }).end(content);
}

const completion = {
  files: z.preprocess(decodeJson, z.array(z.object({ id, title: id.optional() })).min(1)),
  channel_id: id.regex(/^[CGD]/, "must be a conversation id").optional(),
  thread_ts: timestamp.optional(),
  initial_comment: z.string().default(""),
};

export function completeUpload(state: State, args: Arguments): Result {
  requireScope(state.workspace, "files:write");
  const given = readArguments(args, completion);
  const channel = given.channel_id && writableChannel(state.workspace, given.channel_id).id;
  const threadTs = channel && threadOf(state, channel, given.thread_ts);
  const files = given.files.map((file, index) => {
    const { name = "", bytes } = state.uploads.get(file.id) ?? {};
    if (!bytes) throw new Malformed("file_not_found", problemAt(["files", index], "not uploaded"));
    const content = bytes.toString();
    return { id: file.id, name, title: file.title ?? name, content, channel, threadTs };
  });
  for (const file of files) {
    state.uploads.delete(file.id);
    state.files.push(file);
    if (!channel) continue;
    const text = given.initial_comment;
    state.messages.post({ text, blocks: [], channel, threadTs, fileId: file.id });
  }
  return { files: files.map((file) => ({ id: file.id, name: file.name, title: file.title })) };
}
