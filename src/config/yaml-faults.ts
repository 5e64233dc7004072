import { type Document, visit, type YAMLError } from "yaml";

/** No message quotes the file, as the parser's own do, because the line may hold a password. */
export interface Fault {
  offset: number;
  message: string;
}

const ODD_SPACE = "This line has a non-breaking space, as pasted text does. Type its spaces again.";

/** Causes that the parser reports as something else, often on another line. */
const CAUSES: [RegExp, string][] = [
  [/^ *\t\s*[^\s#]/gm, "YAML does not allow tabs. Indent with spaces."],
  [/^```/gm, "This is a Markdown fence. Delete the line."],
  [/^[^#\n]*\u00A0/gm, ODD_SPACE],
];

/** Unquoted values that YAML takes as they stand, so that a glob or a password would not match. */
const PASTED: [RegExp, string][] = [
  [/^[“‘„].*[”’“]$/, "These are curly quotes, which YAML keeps in the value. Type straight ones."],
  [/\u00A0/, ODD_SPACE],
];

/** What is wrong with the YAML itself, or would quietly be read as something else. */
export function faultsIn(document: Document, text: string): Fault[] {
  // YAML drops the first word of a value that starts with !, and only warns.
  const tags = document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED");
  const errors = [...document.errors, ...tags];
  if (errors.length === 0) return pastedValues(document);
  const causes = CAUSES.flatMap(([pattern, message]) =>
    [...text.matchAll(pattern)].map(({ index }) => ({ offset: index, message })),
  );
  return causes.length > 0 ? causes : errors.map(explain);
}

function explain({ code, pos: [offset] }: YAMLError): Fault {
  if (code === "DUPLICATE_KEY") return { offset, message: "This key is given twice. Keep one." };
  const advice = "Check the indent, and quote values that hold # @ ! { } * or :.";
  return { offset, message: `This is not valid YAML. ${advice}` };
}

function pastedValues(document: Document): Fault[] {
  const faults: Fault[] = [];
  visit(document, {
    Scalar(_key, { type, value, range }) {
      const message = PASTED.find(([pattern]) => pattern.test(String(value)))?.[1];
      if (message && type === "PLAIN") faults.push({ offset: range?.[0] ?? 0, message });
    },
  });
  return faults;
}
