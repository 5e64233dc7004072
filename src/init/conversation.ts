import { withVariables } from "../config/dotenv.ts";
import {
  environmentSchema,
  readPart,
  readVariable,
  type Variables,
} from "../config/environment.ts";
import { configFileOf } from "../config/settings.ts";
import { createProbes } from "../slack/probes.ts";
import { createRoster } from "../slack/roster.ts";
import { DEFAULT_COMMAND } from "../text/command-name.ts";
import { SetupError } from "../text/refusal.ts";
import type { Interview } from "./dialogue/interview.ts";
import { configText } from "./files/config-text.ts";
import { readEarlier } from "./files/earlier.ts";
import { envValues } from "./files/env-values.ts";
import { inspect, type Target, writeAll } from "./files/target.ts";
import { askForAccount } from "./questions/account.ts";
import { askForAddress } from "./questions/address.ts";
import { askForApp } from "./questions/app.ts";
import { askForChannels } from "./questions/channels.ts";
import { refuseMissing } from "./questions/missing.ts";
import { askForRoles } from "./questions/roles.ts";
import { askForTokens, withSlack } from "./questions/tokens.ts";

const NETWORK = environmentSchema.pick({ SLACK_API_URL: true, HTTPS_PROXY: true, NO_PROXY: true });

/** Asks everything, and only then writes the two files. Gives the variables that it set. */
export async function converse(
  interview: Interview,
  variables: Variables,
  envFile = ".env",
): Promise<Record<string, string>> {
  const network = readPart(NETWORK, variables);
  const [env, config] = [inspect(envFile), inspect(configFileOf(variables))];
  const earlier = readEarlier(
    config.text ?? "",
    config.name,
    variables,
    interview.flags.answers.name,
  );
  const { name, passwordVariable } = earlier;
  await askToOverwrite(interview, [env, config]);

  const command = await askForApp(interview, earlier.command ?? DEFAULT_COMMAND);
  refuseMissing(interview, variables, passwordVariable);
  const tokens = await askForTokens(interview, variables, network);
  const address = await askForAddress(interview, network, earlier.url);
  const { password, ...account } = await askForAccount(interview, address, {
    ...earlier,
    password: { answer: readVariable(variables, passwordVariable), from: passwordVariable },
  });
  const workspace = await withSlack({ ...network, ...tokens }, async (slack) => {
    const roster = createRoster(slack.web);
    const channels = await askForChannels(interview, roster, createProbes(slack));
    return { channels, roles: await askForRoles(interview, roster) };
  });

  const values = envValues(variables, { ...tokens, [passwordVariable]: password });
  const appliance = { ...address, ...account };
  const answers = { command, name, passwordVariable, appliance, ...workspace };
  writeAll([
    { ...env, next: withVariables(env.text ?? "", values), mode: 0o600 },
    { ...config, next: configText(config.text ?? "", config.name, answers) },
  ]);
  interview.tell(
    `Wrote ${config.name}, and ${env.name}, which only you can read. It sets:`,
    Object.keys(values).join(", "),
  );
  return values;
}

async function askToOverwrite({ flags, prompts }: Interview, targets: Target[]): Promise<void> {
  const present = targets.filter(({ text }) => text !== undefined).map(({ name }) => name);
  if (present.length === 0 || flags.overwrite) return;
  const files = present.join(" and ");
  const question = `Change ${files}? Your answers replace what is there, and other keys stay.`;
  if (await prompts?.confirm(question, false)) return;
  throw new SetupError(`Nothing was written. To change ${files}, give --overwrite.`);
}
