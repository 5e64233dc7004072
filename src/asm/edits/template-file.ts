import { badReply } from "../error.ts";
import { fingerprintsOf, secretSpans } from "../masking/redactor.ts";
import { AsmDocument } from "../wire/document.ts";
import type { Format } from "../wire/part.ts";
import { clearSecrets } from "./passwords.ts";

export interface TemplateFile {
  /** `encrypted` is anything that is neither XML nor JSON. */
  format: Format | "encrypted";
  content: string;
}

function formatOf(content: string): Format | undefined {
  if (/^\s*</.test(content)) return "xml";
  return /^\s*\{/.test(content) ? "json" : undefined;
}

/** The appliance may export its own copy of the template, with the passwords still in it. */
export function withoutPasswords(content: string, secrets: string[]): TemplateFile {
  if (!content.trim() || content.includes("\ufffd")) throw badReply("is not a template file");
  const format = formatOf(content);
  if (format) {
    const draft = new AsmDocument(format, content).draft();
    clearSecrets(draft);
    return { format, content: draft.serialize() };
  }
  if (secretSpans(content, fingerprintsOf(secrets)).length > 0) {
    throw badReply("holds a readable password, so the file was withheld");
  }
  return { format: "encrypted", content };
}

/** A file goes inside a request in UTF-8, whatever its declaration says that it was saved as. */
export function redeclared(content: string): string {
  return content.replace(
    /^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])[\w-]*(?:utf[-_]?16|ucs-?2|unicode)[\w-]*/i,
    "$1UTF-8",
  );
}
