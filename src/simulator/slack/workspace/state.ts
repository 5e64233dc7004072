import { createMessages, type Message, type Messages } from "./messages.ts";
import { createResponseUrls, type ResponseUrls } from "./response-urls.ts";
import { createTriggers, type Triggers } from "./triggers.ts";
import { createViews, type Views } from "./views.ts";
import type { Workspace } from "./workspace.ts";

export interface UploadedFile {
  id: string;
  name: string;
  title: string;
  /** The bytes, read as UTF-8. */
  content: string;
  channel: string | undefined;
  threadTs: string | undefined;
}

export type PostHook = (message: Message) => void | Promise<void>;

/** Everything that the app and the people have put into the workspace. */
export interface State {
  workspace: Workspace;
  messages: Messages;
  views: Views;
  triggers: Triggers;
  responseUrls: ResponseUrls;
  uploads: Map<string, { name: string; length: number; bytes?: Buffer }>;
  files: UploadedFile[];
  /** What people have put into forms, by file id. */
  attachments: Map<string, string | Uint8Array>;
  afterPost: PostHook | undefined;
}

export function createState(workspace: Workspace): State {
  const messages = createMessages(workspace);
  return {
    workspace,
    messages,
    views: createViews(workspace),
    triggers: createTriggers(workspace),
    responseUrls: createResponseUrls(workspace, messages),
    uploads: new Map(),
    files: [],
    attachments: new Map(),
    afterPost: undefined,
  };
}
