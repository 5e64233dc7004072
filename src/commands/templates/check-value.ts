import type { Parameter } from "../../asm/index.ts";
import { hostNameProblem } from "../../text/host-name.ts";
import { matching } from "../../text/matching.ts";
import { isHostName } from "./host-names.ts";

export type Checked = { value: string } | { problem: string };

const BOOLEANS = new Map([
  ...["true", "yes", "on"].map((word) => [word, "true"] as const),
  ...["false", "no", "off"].map((word) => [word, "false"] as const),
]);
const MOST_NAMED = 12;

/** The value as the appliance spells it, or what is wrong with it. A problem never quotes it. */
export function checkValue(parameter: Parameter, given: string): Checked {
  const { type, required, maxLength, options } = parameter;
  if (given === "") return required ? { problem: "It cannot be empty." } : { value: "" };
  // XML has no way to carry these.
  if (/[^\P{Cc}\t\n\r]|\p{Cs}/u.test(given)) return { problem: "It holds a control character." };
  if (type === "boolean") {
    const value = BOOLEANS.get(given.toLowerCase());
    return value ? { value } : { problem: "It must be true or false." };
  }
  if (type === "integer") return checkInteger(parameter, given);
  if (type === "list" && options.length > 0) return checkChoices(parameter, given.split(","));
  if (options.length > 0 || type === "enumerated" || type === "radio")
    return checkChoices(parameter, [given]);
  if (maxLength && given.length > maxLength)
    return { problem: `It can have up to ${maxLength} characters.` };
  const problem = isHostName(parameter) ? hostNameProblem(given) : undefined;
  return problem ? { problem } : { value: given };
}

function checkInteger({ min, max }: Parameter, given: string): Checked {
  const number = /^-?\d{1,15}$/.test(given) ? Number(given) : Number.NaN;
  if (number >= (min ?? number) && number <= (max ?? number)) return { value: String(number) };
  const bounds = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`];
  return { problem: `${["It must be a whole number", ...bounds.filter(Boolean)].join(", ")}.` };
}

function checkChoices({ options }: Parameter, given: string[]): Checked {
  const values = given.map((text) => {
    const byValue = matching(options, ({ value }) => [value], text.trim());
    const matches =
      byValue.length > 0 ? byValue : matching(options, ({ name }) => [name], text.trim());
    return new Set(matches.map(({ value }) => value)).size === 1 ? matches[0]?.value : undefined;
  });
  if (!values.includes(undefined)) return { value: values.join(",") };
  if (options.length === 0) return { problem: "The appliance offers no choice for it." };
  const named = options
    .slice(0, MOST_NAMED)
    .map(({ name, value }) => (name === value ? value : `${value} (${name})`));
  const more =
    options.length > MOST_NAMED ? `, and ${options.length - MOST_NAMED} more in the form` : "";
  return { problem: `It must be one of: ${named.join(", ")}${more}.` };
}
