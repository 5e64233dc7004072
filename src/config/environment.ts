import { z } from "zod";
import { SetupError } from "../text/refusal.ts";
import { attempt } from "./attempt.ts";
import { readText } from "./read-text.ts";
import { portNumber } from "./values.ts";

export type Variables = Readonly<Record<string, string | undefined>>;

/** A variable's value, or the content of the file that `NAME_FILE` names. Empty means unset. */
export function readVariable(variables: Variables, name: string): string | undefined {
  const file = variables[`${name}_FILE`];
  if (variables[name] || !file) return variables[name] || undefined;
  const { value, problem } = attempt(() => readText(file));
  if (problem) throw new SetupError(`${name}_FILE: ${problem}`);
  return value?.replace(/\n+$/, "") || undefined;
}

const token = (prefix: string, where: string): z.ZodString =>
  z
    .string({ error: `is not set. Copy it from ${where}.` })
    .trim()
    .startsWith(prefix, `must start with ${prefix}. Copy it from ${where}.`);

const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"] as const;

// Any other scheme would be taken for a file's name, password and all.
const PATH_OR_POSTGRES = /^(postgres(ql)?:\/\/|(?![\w+]{2,}:))/;

// A / ? or # in a password ends the login early, and a piece of it would be dialled as the host.
const CUT_LOGIN = /:\/\/[^/?#]*[/?#].*@/;
const mayHoldLogin = z
  .string()
  .refine((url) => !CUT_LOGIN.test(url), "needs its password percent-encoded: # is %23, / is %2F.");

export const environmentSchema = z.object({
  SLACK_BOT_TOKEN: token("xoxb-", "your Slack app's OAuth & Permissions page"),
  SLACK_APP_TOKEN: token("xapp-", "Basic Information > App-Level Tokens").optional(),
  SLACK_SIGNING_SECRET: z.string().trim().optional(),
  SLACK_API_URL: z
    .url({ protocol: /^https?$/, error: "must be a URL such as https://slack-gov.com/api/." })
    .transform((url) => url.replace(/\/*$/, "/"))
    .default("https://slack.com/api/"),
  ASM_BOT_SECRET_KEY: z
    .string()
    .min(16, "must have at least 16 characters. Make one with: openssl rand -base64 32")
    .optional(),
  DATABASE_URL: mayHoldLogin
    .regex(PATH_OR_POSTGRES, "must be a file's path or start with postgres://.")
    .default("data/asm-bot.db"),
  HOST: z.string().default("127.0.0.1"),
  PORT: portNumber.default(3000),
  LOG_LEVEL: z
    .string()
    .toLowerCase()
    .pipe(z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(", ")}.`))
    .default("info"),
  HTTPS_PROXY: z
    .string()
    .transform((url) => (url.includes("://") ? url : `http://${url}`))
    .pipe(mayHoldLogin)
    .pipe(z.url({ protocol: /^https?$/, error: "must be a URL such as http://proxy:3128." }))
    .optional(),
  NO_PROXY: z.string().optional(),
});

export type Environment = z.output<typeof environmentSchema>;

const ALSO_IN_LOWER_CASE = ["HTTPS_PROXY", "NO_PROXY"];

/** Validates the variables that `part` names, and reports every problem at once. */
export function readPart<Part extends z.ZodObject>(
  part: Part,
  variables: Variables,
): z.output<Part> {
  const given: Record<string, string | undefined> = {};
  const problems = new Map<string, string>();
  for (const name of Object.keys(part.shape)) {
    const { value, problem } = attempt(() => readVariable(variables, name));
    if (problem) problems.set(name, problem);
    given[name] = value;
    if (ALSO_IN_LOWER_CASE.includes(name))
      given[name] ??= variables[name.toLowerCase()] || undefined;
  }
  const result = part.safeParse(given);
  for (const { path, message } of result.error?.issues ?? []) {
    const name = path.join();
    if (!problems.has(name)) problems.set(name, `${name} ${message}`);
  }
  if (result.success && problems.size === 0) return result.data;
  throw new SetupError([...problems.values()].join("\n"));
}

export function readDatabaseUrl(variables: Variables): string {
  return readPart(environmentSchema.pick({ DATABASE_URL: true }), variables).DATABASE_URL;
}

export function readEnvironment(variables: Variables): Environment {
  const { value, problem } = attempt(() => readPart(environmentSchema, variables));
  const problems = problem ? [problem] : [];
  const entrances = ["SLACK_APP_TOKEN", "SLACK_SIGNING_SECRET"];
  if (entrances.every((name) => isUnset(variables, name))) {
    problems.push(
      "SLACK_APP_TOKEN is not set. Make one with the scope connections:write under " +
        "Basic Information > App-Level Tokens, or set SLACK_SIGNING_SECRET for HTTP mode.",
    );
  }
  if (value && problems.length === 0) return value;
  const advice = "Set these in the environment or in .env (start from .env.example).";
  throw new SetupError([...problems, advice].join("\n"));
}

function isUnset(variables: Variables, name: string): boolean {
  const { value, problem } = attempt(() => readVariable(variables, name));
  return !problem && !value?.trim();
}
