import { AsmError, type AsmErrorKind } from "../error.ts";
import { redactor } from "../masking/redactor.ts";
import { messagesIn, showable } from "../models/messages.ts";
import { AsmDocument } from "../wire/document.ts";
import { textOf } from "../wire/payload.ts";
import type { Reply } from "./exchange.ts";

/** Past this, a body is no explanation, and searching it would hold everything else up. */
const LONGEST_BODY = 256 * 1024;

/** An error's Content-Type cannot be trusted, so its body is taken for what it looks like. */
function contentOf(text: string): unknown {
  try {
    return new AsmDocument(/^\s*</.test(text) ? "xml" : "json", text).data();
  } catch {
    return text;
  }
}

/** An error's body may be anything at all, and its status must get through whatever it is. */
function explanationIn(reply: Reply, secrets: string[]): string[] {
  if (reply.bytes.length > LONGEST_BODY) return [];
  try {
    const text = textOf(reply);
    const isPage = /html/i.test(reply.contentType) || /^\s*<(!doctype|html|h1|body)/i.test(text);
    const content = isPage ? /displayMessage=[^<]*/.exec(text)?.[0] : contentOf(text);
    return showable(messagesIn(content), redactor(secrets, reply.secrets));
  } catch {
    return [];
  }
}

function meaningOf(status: number): [AsmErrorKind, string] {
  if (status < 400) return ["bad-reply", "redirected the request, which is never followed"];
  if (status === 401) return ["login", "did not accept the login"];
  if (status === 403) return ["rejected", "does not let this account do that"];
  if (status === 404) return ["not-found", "has no such record"];
  if (status === 409) return ["conflict", "reports a conflict"];
  if (status < 500) return ["rejected", "refused the request"];
  return ["server", "failed to handle the request"];
}

export function succeeded({ status }: Reply): boolean {
  return status >= 200 && status < 300;
}

export function refusalOf(reply: Reply, secrets: string[]): AsmError {
  const { status } = reply;
  const [kind, meaning] = meaningOf(status);
  const sentences = [
    `The appliance ${meaning} (HTTP ${status}).`,
    ...explanationIn(reply, secrets),
  ];
  const delivered = status >= 400 && status < 500 ? "refused" : "maybe";
  return new AsmError({ kind, message: sentences.join(" "), status, delivered });
}
