import { z } from "zod";
import { isSameKeyword } from "../../text/matching.ts";

export interface Argument<T = unknown> {
  /**
   * positional: the leftover words, joined. option: a flag with one word. phrase: a flag with all
   * the words up to the next flag. repeated: an option given any number of times. toggle: no value.
   */
  form: "positional" | "option" | "phrase" | "repeated" | "toggle";
  /** What stands for its value in the usage line. */
  placeholder: string;
  help: string;
  schema: z.ZodType<T>;
  /** Its mentions become plain names, and its links keep their addresses. */
  isProse?: boolean;
  /** A positional's quoted words come in curly quotes, which are never typed: see `straighten`. */
  keepsQuotes?: boolean;
  /** The flags that stand in for a positional. With one of them, no word is kept back for it. */
  replacedBy?: readonly string[];
}

/** By flag name, without the dashes. At most one is positional. */
export type Arguments = Readonly<Record<string, Argument>>;

export type ValuesOf<A extends Arguments> = {
  [Name in keyof A]: A[Name] extends Argument<infer T> ? T : never;
};

type Maker = <T>(placeholder: string, help: string, schema: z.ZodType<T>) => Argument<T>;

const maker =
  (form: Argument["form"]): Maker =>
  (placeholder, help, schema) => ({ form, placeholder, help, schema });

export const positional = maker("positional");
export const option = maker("option");
export const phrase = maker("phrase");
export const repeated = maker("repeated");

/** A phrase that people will read, such as a reason. */
export function freeText<T>(help: string, schema: z.ZodType<T>): Argument<T> {
  return { ...phrase("TEXT", help, schema), isProse: true };
}

export function toggle(help: string): Argument<boolean> {
  return { form: "toggle", placeholder: "", help, schema: z.boolean().default(false) };
}

export const requiredText = z.string().trim().min(1, "It cannot be empty.");
export const optionalText = requiredText.optional();

/** An optional value that an edit can take away: given as `""`, it comes out as `cleared`. */
export function clearable<T>(schema: z.ZodType<T>, cleared: T): z.ZodType<T | undefined> {
  return z
    .string()
    .transform((text, context) => {
      if (text.trim() === "") return cleared;
      const { data, error } = schema.safeParse(text);
      if (error) context.addIssue(`${error.issues[0]?.message} To clear it, give \`""\`.`);
      return data;
    })
    .optional();
}

/** One of a few words, in any letter case. */
export function oneOf<const T extends string>(values: readonly T[]): z.ZodType<T> {
  return z
    .string()
    .transform((text) => values.find((value) => isSameKeyword(value, text)) ?? text)
    .pipe(z.enum(values, `It must be one of: ${values.join(", ")}.`));
}

export function commaList<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  return z
    .string()
    .transform((text): unknown[] =>
      text
        .split(",")
        .map((part) => part.trim())
        .filter(Boolean),
    )
    .pipe(z.array(item).min(1, "It cannot be empty."));
}

export function integer(min: number, max: number): z.ZodType<number> {
  const rule = `It must be a whole number from ${min} to ${max}.`;
  return z
    .string()
    .regex(/^\d+$/, rule)
    .transform(Number)
    .pipe(z.number().min(min, rule).max(max, rule));
}

export function isRequired({ schema }: Argument): boolean {
  return !schema.safeParse(undefined).success;
}

/** `--name N`, `DEPLOYMENT`, `--dry-run`. */
export function spell(name: string, { form, placeholder }: Argument): string {
  return form === "positional" ? placeholder : `--${name} ${placeholder}`.trim();
}

// The arguments that name and describe a record on the appliance.

export const shortText = requiredText.max(255, "It can have up to 255 characters.");
export const RENAME = phrase("NAME", "A new name", shortText.optional());
export const DESCRIPTION = freeText("What it is for", clearable(shortText, ""));
