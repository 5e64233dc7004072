import type { z } from "zod";
import { didYouMean } from "../text/suggest.ts";

export interface Problem {
  path: PropertyKey[];
  message: string;
}

const SHAPES: Readonly<Record<string, string>> = {
  array: "needs a list: in brackets, or with a dash before each item.",
  object: "needs keys under it, indented.",
  record: "needs names under it, indented.",
  string: "needs one value, not a list or a map.",
};

/** Words for the issues that the schema has no message of its own for. */
export function wordIssue(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return SHAPES[issue.expected];
    case "invalid_key":
      return "is not a usable name. Use up to 40 letters, digits, dots, dashes and underscores.";
    case "invalid_value": {
      const values = issue.values.map(String);
      return `must be one of ${values.join(", ")}.${didYouMean(String(issue.input), values)}`;
    }
    case "unrecognized_keys":
      // Only here is the object's schema at hand, so its keys travel on as the message.
      return knownKeys(issue.inst).join(" ");
    default:
      return undefined;
  }
}

function knownKeys(schema: object | undefined): string[] {
  const shape = schema && "shape" in schema ? schema.shape : undefined;
  return typeof shape === "object" && shape !== null ? Object.keys(shape) : [];
}

/** One problem for each key at fault. The issues must carry their input (`reportInput`). */
export function toProblems(issue: z.core.$ZodIssue): Problem[] {
  if (issue.code !== "unrecognized_keys") {
    const isMissing = issue.input === undefined && issue.code !== "custom";
    return [{ path: issue.path, message: isMissing ? "is missing. Add it." : issue.message }];
  }
  const known = issue.message.split(" ");
  return issue.keys.map((key) => ({
    path: [...issue.path, key],
    message: `is not a known key.${didYouMean(key, known) || ` Known here: ${known.join(", ")}.`}`,
  }));
}
