import type { AsmClient } from "../asm/index.ts";
import { attempt } from "../config/attempt.ts";
import { readConfigFile } from "../config/config-file.ts";
import {
  environmentSchema,
  readDatabaseUrl,
  readEnvironment,
  readPart,
  type Variables,
} from "../config/environment.ts";
import type { Config } from "../config/schema.ts";
import { configFileOf } from "../config/settings.ts";
import { DEFAULT_COMMAND, renameCommand } from "../text/command-name.ts";
import { DAY, formatDuration } from "../text/duration.ts";
import { checkAppliance, type Surroundings } from "./appliance/appliance.ts";
import { type Finding, failed, ok, type Section, unchecked, warning } from "./finding.ts";
import type { PagingSurroundings } from "./paging.ts";
import { checkProtected, deploymentNames, type Holdings } from "./protected.ts";
import { checkSlack } from "./slack/slack.ts";
import { checkStore } from "./store.ts";

const PROXY = environmentSchema.pick({ HTTPS_PROXY: true, NO_PROXY: true });

/** Checks the whole set-up. Each part needs only its own settings, so one fault hides no other. */
export async function* examine(
  variables: Variables,
  surroundings: Surroundings & PagingSurroundings,
): AsyncGenerator<Section> {
  const file = configFileOf(variables);
  const env = attempt(() => readEnvironment(variables));
  const { value: config, problem } = attempt(() => readConfigFile(file, variables));
  yield {
    title: "Settings",
    findings: [
      validity("The environment", env.problem),
      validity(file, problem),
      ...checkRetention(config),
    ],
  };

  const url = attempt(() => readDatabaseUrl(variables)).value;
  yield {
    title: "Store",
    findings: url ? await checkStore(url, config) : [unchecked("This needs a valid DATABASE_URL.")],
  };
  const parts = [
    checkSlack(variables, config),
    checkAppliances(variables, config, surroundings),
    checkPagers(variables, config, surroundings),
  ];
  for (const part of parts) {
    for await (const section of part) yield naming(config?.command ?? DEFAULT_COMMAND, section);
  }
}

function naming(command: string, { title, findings }: Section): Section {
  const renamed = ({ verdict, text, notes }: Finding): Finding => ({
    verdict,
    text: renameCommand(text, command),
    notes: notes.map((note) => renameCommand(note, command)),
  });
  return { title, findings: findings.map(renamed) };
}

function validity(subject: string, problem: string | undefined): Finding {
  if (problem === undefined) return ok(`${subject} is valid.`);
  return failed(`${subject} cannot be used:`, ...problem.split("\n"));
}

/** `retention: 3M` starts, as it always has, but it means three minutes. */
function checkRetention(config: Config | undefined): Finding[] {
  if (!config || config.retention >= DAY) return [];
  const text = `With this retention, finished work is erased after ${formatDuration(config.retention)}.`;
  return [warning(text, "M stands for minutes. For months, give days: 90d.")];
}

async function* checkAppliances(
  variables: Variables,
  config: Config | undefined,
  surroundings: Surroundings,
): AsyncGenerator<Section> {
  const proxy = attempt(() => readPart(PROXY, variables)).value;
  if (!config || !proxy) {
    const need = config ? "HTTPS_PROXY" : "config file";
    yield { title: "Appliances", findings: [unchecked(`These need a valid ${need}.`)] };
    return;
  }
  const holdings: Holdings[] = [];
  for (const [name, appliance] of Object.entries(config.appliances)) {
    const held: Holdings = { appliance: name, deployments: undefined };
    const { idrac } = appliance;
    let idracs = [unchecked("These need the appliance's login first.")];
    const whenLoggedIn = async (client: AsmClient): Promise<void> => {
      if (idrac) {
        const { checkIdracs } = await import("./idracs.ts");
        const storeUrl = attempt(() => readDatabaseUrl(variables)).value;
        idracs = await checkIdracs({ ...surroundings, name, idrac, client, proxy, storeUrl });
      }
      if (config.protected.length > 0) held.deployments = await deploymentNames(client);
    };
    const subject = { ...surroundings, name, appliance, proxy, whenLoggedIn };
    yield {
      title: `Appliance ${name} (${appliance.url})`,
      findings: await checkAppliance(subject),
    };
    if (idrac) yield { title: `iDRACs of ${name}`, findings: idracs };
    holdings.push(held);
  }
  if (config.protected.length === 0) return;
  yield { title: "Protected deployments", findings: checkProtected(config.protected, holdings) };
}

async function* checkPagers(
  variables: Variables,
  config: Config | undefined,
  surroundings: PagingSurroundings,
): AsyncGenerator<Section> {
  const paging = config?.paging;
  const proxy = attempt(() => readPart(PROXY, variables)).value;
  if (paging && proxy)
    yield* (await import("./paging.ts")).checkPaging(paging, proxy, surroundings);
  const hasPager = paging?.pagerduty ?? paging?.alertmanager ?? paging?.webhook;
  if (surroundings.whilePaged && !(hasPager && proxy)) {
    const need = "It needs valid settings, with pagerduty, alertmanager or webhook under paging.";
    yield { title: "Test page", findings: [failed("None was sent.", need)] };
  }
}
