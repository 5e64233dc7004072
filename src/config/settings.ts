import { statSync } from "node:fs";
import querystring from "node:querystring";
import { SetupError } from "../text/refusal.ts";
import { attempt } from "./attempt.ts";
import { readConfigFile } from "./config-file.ts";
import { parseDotenv } from "./dotenv.ts";
import { type Environment, readEnvironment, type Variables } from "./environment.ts";
import { pagingSecrets } from "./paging.ts";
import { readText } from "./read-text.ts";
import type { Config } from "./schema.ts";

/** Everything the bot is told: the environment and the config file, validated. */
export interface Settings {
  env: Environment;
  config: Config;
}

/** The process's variables over those of `.env`, when there is one. */
export function readVariables(): Variables {
  // A folder of this name is somebody's Python environment.
  const hasFile = statSync(".env", { throwIfNoEntry: false })?.isDirectory() === false;
  return { ...(hasFile ? parseDotenv(readText(".env"), ".env") : {}), ...process.env };
}

export function configFileOf(variables: Variables): string {
  return variables.ASM_BOT_CONFIG || "asm-bot.yml";
}

export function loadSettings(variables: Variables): Settings {
  const env = attempt(() => readEnvironment(variables));
  const config = attempt(() => readConfigFile(configFileOf(variables), variables));
  if (env.value && config.value) return { env: env.value, config: config.value };
  throw new SetupError([env.problem, config.problem].filter(Boolean).join("\n\n"));
}

/** Every secret value that the settings hold, for keeping them out of logs. */
export function secretsIn({ env, config }: Settings): string[] {
  const inUrls = [env.DATABASE_URL, env.HTTPS_PROXY]
    .flatMap((url) => URL.parse(url ?? "") ?? [])
    // PostgreSQL also takes a password in the query.
    .flatMap(({ password, search }) => [password, /[?&]password=([^&]*)/.exec(search)?.[1] ?? ""])
    .flatMap((encoded) => [encoded, querystring.unescape(encoded)]);
  return [
    env.SLACK_BOT_TOKEN,
    env.SLACK_APP_TOKEN,
    env.SLACK_SIGNING_SECRET,
    env.ASM_BOT_SECRET_KEY,
    ...inUrls,
    ...Object.values(config.appliances).flatMap(({ password, idrac }) => [
      password,
      idrac?.password,
    ]),
    ...Object.values(config.secrets),
    ...pagingSecrets(config.paging),
  ].filter((secret) => secret !== undefined);
}
