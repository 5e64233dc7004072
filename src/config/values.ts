import { IANAZone } from "luxon";
import { validate } from "node-cron";
import { z } from "zod";
import { LONGEST_COMMAND_NAME } from "../text/command-name.ts";

// The file is read with every scalar as text, so that a password such as 007 survives. These
// schemas also take numbers and booleans, which is how an editor's YAML parser sees them.

export const text = z
  .union([z.string(), z.number(), z.boolean()], "needs one value, not a list or a map.")
  .transform(String)
  .refine((value) => value !== "", "is empty. Give it a value.");

export const wholeNumber = z
  .union([z.number(), z.string()], "must be a whole number.")
  .transform((value) => (/^\d{1,6}$/.test(String(value)) ? Number(value) : Number.NaN))
  .pipe(z.number("must be a whole number."));

export const atLeastOne = wholeNumber.refine((n) => n > 0, "must be at least 1.");

const PORT_RULE = "must be a port number, 0 to 65535.";

export const portNumber = z.coerce
  .number(PORT_RULE)
  .int(PORT_RULE)
  .min(0, PORT_RULE)
  .max(65535, PORT_RULE);

/** In a glob, a comma between braces, at any depth, has a meaning. */
function hasLooseComma(value: string): boolean {
  const outer = value.replace(/\\.|\{[^{}]*\}/g, "");
  return outer === value ? value.includes(",") : hasLooseComma(outer);
}

const scalar = z.union([z.string(), z.number()]);

/** A list, of which a single item may stand alone. */
export function listOf<T>(item: z.ZodType<T, string>, { keepsEmpty = false } = {}): z.ZodType<T[]> {
  return z
    .union([scalar, z.array(scalar), z.null()], "must be a list such as [a, b], or one value.")
    .refine(
      // As one glob, `prod-*, db-*` would protect nothing.
      (value) => typeof value !== "string" || !hasLooseComma(value),
      "holds a comma. Put a list in brackets: [a, b].",
    )
    .transform((value) =>
      [value ?? []]
        .flat()
        .map(String)
        .filter((each) => keepsEmpty || each),
    )
    .pipe(z.array(item));
}

export const channelId = z.string().regex(/^[CG][A-Z0-9]{2,}$/, {
  error: ({ input }) =>
    `${input ? `"${input}" is not a channel id` : "is empty (after a # YAML sees a comment)"}. ` +
    "In Slack, click the channel's name: the id (C0123456789) is at the bottom of the About tab.",
});

const memberError = ({ input }: { input?: unknown }): string =>
  `"${input}" is not a user id (U…) or a user group's id (S…). In Slack, open the profile or ` +
  'the group, click the three dots and choose "Copy member ID" or "Copy group ID".';

/** A user or a user group. */
export const memberId = z.string().regex(/^[UWS][A-Z0-9]{2,}$/, { error: memberError });

export const roleHolder = z
  .string()
  .regex(/^(everyone|[UWS][A-Z0-9]{2,})$/, { error: memberError });

export const commandName = z
  .string()
  .max(LONGEST_COMMAND_NAME, `can have up to ${LONGEST_COMMAND_NAME} characters, with its slash.`)
  .refine(
    (name) => /^\/[\p{L}\p{N}_.-]+$/u.test(name) && name === name.toLowerCase(),
    "must be a slash and then small letters, digits, dots, dashes or underscores, like /lab.",
  );

export const cronExpression = z
  .string()
  .refine(validate, 'is not a cron expression. "*/30 * * * * *" means every 30 seconds.');

export const timeZone = z
  .string()
  .refine(IANAZone.isValidZone, "is not a time zone. Write it like Europe/Berlin or UTC.");
