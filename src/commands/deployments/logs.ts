import { AsmError } from "../../asm/index.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { find } from "../../chat/lists/find.ts";
import type { Found } from "../../chat/lists/noun.ts";
import { pagesOf, turnTo } from "../../chat/lists/paging.ts";
import { LOGS } from "../../deployments/buttons.ts";
import { logBlocks, logText } from "../../deployments/log-text.ts";
import type { Needs } from "../../operations/services.ts";
import { context, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { md, sourceOf } from "../../slack/mrkdwn.ts";
import type { StoredLogLine, Tracked } from "../../store/deployment-record.ts";
import { count, quoted } from "../../text/words.ts";
import { clickedDeployment, DEPLOYMENT, DEPLOYMENTS, deploymentSubject } from "./noun.ts";

export const logs = defineCommand({
  name: "logs",
  aliases: ["log"],
  group: "Deployments",
  summary: "Shows the log of a deployment's latest run",
  role: "viewer",
  paged: true,
  args: { deployment: DEPLOYMENT },
  examples: ["logs web1"],
  async run(services, call, { deployment }) {
    return logMessage(services, call, await find(services, call, DEPLOYMENTS, deployment));
  },
});

export const logsButton: ButtonHandler = {
  button: LOGS,
  role: "viewer",
  subject: deploymentSubject,
  async run(services, call, key) {
    const found = await clickedDeployment(services, key);
    const text = sourceOf(`logs ${quoted(found.item.id)} --on ${found.appliance.name}`);
    return logMessage(services, { ...call, text }, found);
  },
};

/** The first page is the end of the log, which is what people come for. */
async function logMessage(
  services: Needs<"config" | "store">,
  call: Call,
  found: Found<Tracked>,
): Promise<Message> {
  const { log, problem } = await readLog(found);
  const pages = pagesOf(log.map(logText).toReversed(), 30, (line) => line.length);
  const page = await turnTo(services, call, pages, { back: "Newer", forward: "Older" });
  const heading = md`Log of ${found.item.name}`;
  const note =
    log.length === 0
      ? "the appliance has none for it"
      : `${count(log.length, "line")}, times in UTC`;
  return message(heading, [
    section(md`*${heading}* · ${note}`),
    logBlocks(page.rows.toReversed()),
    !!problem && context(md`⚠️ ${problem} These are the last lines that I saw.`),
    page.controls,
  ]);
}

async function readLog({
  appliance,
  item,
}: Found<Tracked>): Promise<{ log: StoredLogLine[]; problem?: string }> {
  try {
    return { log: (await appliance.client.deployments.read(item.id)).log };
  } catch (error) {
    if (!(error instanceof AsmError) || item.log.tail.length === 0) throw error;
    return { log: item.log.tail, problem: error.message };
  }
}
