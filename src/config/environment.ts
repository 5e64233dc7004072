import { readFileSync } from "node:fs";
import { z } from "zod";
import { SetupError } from "../refusal.ts";

export type Variables = Readonly<Record<string, string | undefined>>;

/** A variable's value, or the content of the file that `NAME_FILE` names. Empty means unset. */
export function readVariable(variables: Variables, name: string): string | undefined {
  const file = variables[`${name}_FILE`];
  if (variables[name] || !file) return variables[name] || undefined;
  try {
    return readFileSync(file, "utf8").replace(/^\uFEFF|\r?\n$/g, "");
  } catch {
    throw new SetupError(`${name}_FILE names ${file}, which cannot be read. Check the mount.`);
  }
}

const token = (prefix: string, where: string): z.ZodString =>
  z
    .string({ error: `is not set. Copy it from ${where}.` })
    .trim()
    .startsWith(prefix, `must start with ${prefix}. Copy it from ${where}.`);

const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"] as const;
const PORT_RULE = "must be a port number, 0 to 65535.";

const storage = z.object({ DATABASE_URL: z.string().default("data/asm-bot.db") });

const schema = storage.extend({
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
  HOST: z.string().default("127.0.0.1"),
  PORT: z.coerce
    .number(PORT_RULE)
    .int(PORT_RULE)
    .min(0, PORT_RULE)
    .max(65535, PORT_RULE)
    .default(3000),
  LOG_LEVEL: z
    .string()
    .toLowerCase()
    .pipe(z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(", ")}.`))
    .default("info"),
  HTTPS_PROXY: z
    .string()
    .transform((url) => (url.includes("://") ? url : `http://${url}`))
    .pipe(z.url({ protocol: /^https?$/, error: "must be a URL such as http://proxy:3128." }))
    .optional(),
  NO_PROXY: z.string().optional(),
});

export type Environment = z.output<typeof schema>;

export function readDatabaseUrl(variables: Variables): string {
  return storage.parse({ DATABASE_URL: readVariable(variables, "DATABASE_URL") }).DATABASE_URL;
}

/** Validates the environment, and reports every problem at once. */
export function readEnvironment(variables: Variables): Environment {
  const given = Object.fromEntries(
    Object.keys(schema.shape).map((name) => [name, readVariable(variables, name)]),
  );
  given.HTTPS_PROXY ??= readVariable(variables, "https_proxy");
  given.NO_PROXY ??= readVariable(variables, "no_proxy");

  const result = schema.safeParse(given);
  const problems =
    result.error?.issues.map(({ path, message }) => `${path.join()} ${message}`) ?? [];
  if (!given.SLACK_APP_TOKEN && !given.SLACK_SIGNING_SECRET) {
    problems.push(
      "SLACK_APP_TOKEN is not set. Make one with the scope connections:write under " +
        "Basic Information > App-Level Tokens, or set SLACK_SIGNING_SECRET for HTTP mode.",
    );
  }
  if (result.success && problems.length === 0) return result.data;
  const advice = "Set these in the environment or in .env (start from .env.example).";
  throw new SetupError([...problems, advice].join("\n"));
}
