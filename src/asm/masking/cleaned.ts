import { isObject } from "../wire/json-text.ts";
import { secretsIn } from "../wire/secrets.ts";
import { withoutControls } from "./controls.ts";
import type { Fingerprint } from "./fingerprints.ts";
import { redactor } from "./redactor.ts";

/**
 * The fields in which the appliance writes sentences. Names, ids and settings are never masked,
 * because decisions rest on them, as they do on the marker in a deployment's description.
 */
const PROSE =
  /(message|(?<!^deployment)description|reason|detail|responseAction|error|repair_flow)s?$/i;

/** A record as the appliance sent it, made fit to show. It is changed in place. */
export function cleaned(record: unknown, known: readonly Fingerprint[] | undefined): unknown {
  let redact: ((text: string) => string) | undefined;
  const clean = (value: unknown, name: string): unknown => {
    if (typeof value === "string") {
      if (!PROSE.test(name)) return withoutControls(value);
      // A log line can also quote a password of its own record, whoever sent that.
      redact ??= redactor(secretsIn(record), known);
      return redact(value);
    }
    if (Array.isArray(value)) return value.map((item) => clean(item, name));
    if (isObject(value)) for (const field in value) value[field] = clean(value[field], field);
    return value;
  };
  return clean(record, "");
}
