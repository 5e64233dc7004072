import { attempt } from "../../config/attempt.ts";
import { environmentSchema, readPart, type Variables } from "../../config/environment.ts";
import type { Config } from "../../config/schema.ts";
import { connectToSlack } from "../../slack/connection.ts";
import { createProbes } from "../../slack/probes.ts";
import { createLog } from "../../telemetry/log.ts";
import { type Section, unchecked } from "../finding.ts";
import { checkApprovals } from "./approvals.ts";
import { checkChannels } from "./channels.ts";
import { checkOutsiders } from "./outsiders.ts";
import { checkRoles } from "./roles.ts";
import { checkScopes } from "./scopes.ts";
import { checkTeams } from "./teams.ts";
import { checkBotToken, checkEntrance } from "./tokens.ts";

const ACCESS = environmentSchema.pick({
  SLACK_BOT_TOKEN: true,
  SLACK_API_URL: true,
  HTTPS_PROXY: true,
  NO_PROXY: true,
});
const ENTRANCE = environmentSchema.pick({ SLACK_APP_TOKEN: true, SLACK_SIGNING_SECRET: true });

const NO_TOKEN = unchecked("Scopes and channels need a bot token that works.");

/** Tokens, scopes and channels; then roles and approvals, as far as Slack lets them be seen. */
export async function* checkSlack(
  variables: Variables,
  config: Config | undefined,
): AsyncGenerator<Section> {
  const access = attempt(() => readPart(ACCESS, variables)).value;
  const connection = access && connectToSlack(access, createLog("silent", []));
  const probes = connection && createProbes(connection);
  try {
    const bot = probes && (await checkBotToken(probes));
    const entrance = attempt(() => readPart(ENTRANCE, variables)).value ?? {};
    const findings = bot
      ? [bot.finding, await checkEntrance(probes, entrance)]
      : [unchecked("The tokens need the environment to be mended first.")];
    findings.push(...(bot?.identity ? checkScopes(bot.identity.scopes, config) : [NO_TOKEN]));
    yield { title: "Slack", findings };

    if (!config) {
      const title = "Channels, roles and approvals";
      yield { title, findings: [unchecked("These need a valid config file.")] };
      return;
    }
    const working = bot?.identity && probes;
    if (working) yield { title: "Channels", findings: await checkChannels(working, config) };
    const roles = await checkRoles(working, config);
    const outsiders = working ? await checkOutsiders(working, config, roles) : [];
    yield { title: "Roles", findings: [...roles.findings, ...outsiders] };
    const approvals = checkApprovals(config.approvals, roles.holdersOf);
    yield { title: "Approvals", findings: [...approvals, ...checkTeams(config, roles)] };
  } finally {
    await connection?.close();
  }
}
