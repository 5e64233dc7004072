import { createCipheriv, createDecipheriv, createHash, randomBytes } from "node:crypto";
import { type Doc, flag, isDoc, text } from "../document.ts";
import { parseBody } from "../http/read-request.ts";
import { invalid } from "../refusal.ts";
import { writeXml, XML_DECLARATION } from "../wire/write-xml.ts";

const CIPHER = "aes-256-ctr";
const IV_BYTES = 16;
const BACKUP_PASSWORD = "the appliance's backup password";

/** The password that an export or an upload names. */
export function filePassword(request: Doc): string {
  if (flag(request, "useEncPwdFromBackup")) return BACKUP_PASSWORD;
  const password = text(request, "encryptionPassword");
  if (password !== "") return password;
  throw invalid("NO_PASSWORD", "encryptionPassword or useEncPwdFromBackup must be given.");
}

/** Without a password the file is plain XML, in which the template's own can be read. */
export function writeTemplateFile(template: Doc, password?: string): string {
  const xml = XML_DECLARATION + writeXml("ServiceTemplate", template);
  if (password === undefined) return xml;
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv(CIPHER, keyOf(password), iv);
  return Buffer.concat([iv, cipher.update(xml), cipher.final()]).toString("base64");
}

export function readTemplateFile(content: string, password: string): Doc {
  const source = /^\s*[<{]/.test(content) ? content.trim() : decrypt(content, password);
  const { body } = parseBody(source, source.startsWith("{") ? "json" : "xml");
  if (isDoc(body) && "templateName" in body) return body;
  throw invalid("BAD_FILE", "The file is not a template, or the password is wrong.");
}

function decrypt(content: string, password: string): string {
  const bytes = Buffer.from(content, "base64");
  if (bytes.length <= IV_BYTES) return "";
  const decipher = createDecipheriv(CIPHER, keyOf(password), bytes.subarray(0, IV_BYTES));
  return decipher.update(bytes.subarray(IV_BYTES)).toString();
}

function keyOf(password: string): Buffer {
  return createHash("sha256").update(password).digest();
}
