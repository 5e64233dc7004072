import { existsSync } from "node:fs";
import { parseEnv } from "node:util";
import { SetupError } from "../refusal.ts";
import { readConfigFile } from "./config-file.ts";
import { type Environment, readEnvironment, type Variables } from "./environment.ts";
import { readText } from "./read-text.ts";
import type { Config } from "./schema.ts";

/** Everything the bot is told: the environment and the config file, validated. */
export interface Settings {
  env: Environment;
  config: Config;
}

/** The process's variables over those of `.env`, when there is one. */
export function readVariables(): Variables {
  return { ...(existsSync(".env") ? parseEnv(readText(".env")) : {}), ...process.env };
}

export function loadSettings(variables: Variables): Settings {
  const problems: string[] = [];
  const attempt = <T>(read: () => T): T | undefined => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      problems.push(error.message);
      return undefined;
    }
  };
  const env = attempt(() => readEnvironment(variables));
  const config = attempt(() =>
    readConfigFile(variables.ASM_BOT_CONFIG || "asm-bot.yml", variables),
  );
  if (env && config) return { env, config };
  throw new SetupError(problems.join("\n\n"));
}

/** Every secret value that the settings hold, for keeping them out of logs. */
export function secretsIn({ env, config }: Settings): string[] {
  const inUrls = [env.DATABASE_URL, env.HTTPS_PROXY].map((url) => URL.parse(url ?? "")?.password);
  return [
    env.SLACK_BOT_TOKEN,
    env.SLACK_APP_TOKEN,
    env.SLACK_SIGNING_SECRET,
    env.ASM_BOT_SECRET_KEY,
    ...inUrls,
    ...Object.values(config.appliances).map(({ password }) => password),
    ...Object.values(config.secrets),
  ].filter((secret) => secret !== undefined);
}
