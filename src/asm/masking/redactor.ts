import type { Span } from "../wire/xml-outline.ts";
import { withoutControls } from "./controls.ts";
import { type Fingerprint, fingerprintOf, matchesIn } from "./fingerprints.ts";
import { readingsOf } from "./readings.ts";

const HIDDEN = "[hidden]";
/** A private key can be quoted a line at a time. */
const LONG_LINE = /^.{16,}$/gm;
/** What stands in for a password, or is SNMP's default, is no secret and turns up in plain prose. */
const NO_SECRET = /^([*•\s]*|public)$/;

export function fingerprintsOf(secrets: readonly string[]): Fingerprint[] {
  const forms = secrets
    .map(withoutControls)
    .flatMap((secret) => [secret, secret.trim(), ...(secret.match(LONG_LINE) ?? [])]);
  const encoded = secrets.filter(isSecret).map((secret) => Buffer.from(secret).toString("base64"));
  return [...new Set([...forms.filter(isSecret), ...encoded])].map(fingerprintOf);
}

function isSecret(text: string): boolean {
  return !NO_SECRET.test(text);
}

function hidden(text: string, spans: Span[]): string {
  let shown = "";
  let from = 0;
  for (const [start, end] of spans.toSorted(([a], [b]) => a - b)) {
    // Secrets that overlap are hidden as one.
    if (start >= from) shown += text.slice(from, start) + HIDDEN;
    from = Math.max(from, end);
  }
  return shown + text.slice(from);
}

/** Where the text holds a secret of one of the lists, in any spelling. */
export function secretSpans(text: string, ...lists: (readonly Fingerprint[])[]): Span[] {
  return readingsOf(text).flatMap(({ text: read, origin }) =>
    lists
      .flatMap((list) => (list.length > 0 ? matchesIn(read, list) : []))
      .map(([start, end]): Span => [origin(start), origin(end)]),
  );
}

/** Makes a function that rids the appliance's text of control sequences, and then of secrets. */
export function redactor(
  secrets: readonly string[],
  known: readonly Fingerprint[] = [],
): (text: string) => string {
  const own = fingerprintsOf(secrets);
  return (text) => {
    const plain = withoutControls(text);
    return hidden(plain, secretSpans(plain, own, known));
  };
}
