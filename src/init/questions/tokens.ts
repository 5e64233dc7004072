import { environmentSchema, readVariable, type Variables } from "../../config/environment.ts";
import type { Finding } from "../../doctor/finding.ts";
import { checkBotToken, checkEntrance } from "../../doctor/slack/tokens.ts";
import { type Connection, connectToSlack, type SlackAccess } from "../../slack/connection.ts";
import { createProbes } from "../../slack/probes.ts";
import { createLog } from "../../telemetry/log.ts";
import { SetupError } from "../../text/refusal.ts";
import { ask, fitting, type Interview } from "../dialogue/interview.ts";

export type Network = Omit<SlackAccess, "SLACK_BOT_TOKEN">;

const TOKENS = {
  SLACK_BOT_TOKEN: {
    flag: "botToken",
    question: "Bot token (xoxb-…), from the app's OAuth & Permissions page",
  },
  SLACK_APP_TOKEN: {
    flag: "appToken",
    question: "App token (xapp-…): make one with connections:write under Basic Information",
  },
} as const;

type TokenName = keyof typeof TOKENS;

export async function withSlack<T>(
  access: SlackAccess,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = connectToSlack(access, createLog("silent", []));
  return work(connection).finally(() => connection.close());
}

/** A set-up that has a signing secret and no app token stays in HTTP mode. */
export function needsAppToken({ flags }: Interview, variables: Variables): boolean {
  const isGiven = flags.answers.appToken ?? readVariable(variables, "SLACK_APP_TOKEN");
  return isGiven !== undefined || !readVariable(variables, "SLACK_SIGNING_SECRET");
}

export async function askForTokens(
  interview: Interview,
  variables: Variables,
  network: Network,
): Promise<{ SLACK_BOT_TOKEN: string; SLACK_APP_TOKEN?: string }> {
  const SLACK_BOT_TOKEN = await askForToken(interview, variables, "SLACK_BOT_TOKEN", (token) =>
    withSlack({ ...network, SLACK_BOT_TOKEN: token }, async (slack) => {
      return (await checkBotToken(createProbes(slack))).finding;
    }),
  );
  if (!needsAppToken(interview, variables)) {
    interview.tell("SLACK_SIGNING_SECRET is set, so the bot stays in HTTP mode.");
    return { SLACK_BOT_TOKEN };
  }
  const SLACK_APP_TOKEN = await askForToken(interview, variables, "SLACK_APP_TOKEN", (token) =>
    withSlack({ ...network, SLACK_BOT_TOKEN }, (slack) =>
      checkEntrance(createProbes(slack), { SLACK_APP_TOKEN: token }),
    ),
  );
  return { SLACK_BOT_TOKEN, SLACK_APP_TOKEN };
}

function askForToken(
  interview: Interview,
  variables: Variables,
  name: TokenName,
  check: (token: string) => Promise<Finding>,
): Promise<string> {
  const { flag, question } = TOKENS[name];
  return ask(interview, flag, {
    known: { answer: readVariable(variables, name), from: name },
    put: (prompts) => prompts.secret(question),
    async accept(answer) {
      const token = fitting(environmentSchema.shape[name], "The token")(answer) ?? "";
      if (/[^!-~]/.test(token)) {
        throw new SetupError("The token holds a space or a stray character. Copy it again.");
      }
      const { verdict, text, notes } = await interview.wait("Asking Slack", () => check(token));
      if (verdict !== "ok") throw new SetupError([text, ...notes].join("\n"));
      interview.tell(text);
      return token;
    },
  });
}
