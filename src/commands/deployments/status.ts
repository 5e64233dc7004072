import { optionalText, positional } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import { gather } from "../../chat/lists/gather.ts";
import { gapNotes } from "../../chat/lists/list-command.ts";
import { pagedTable } from "../../chat/lists/paged-table.ts";
import { deploymentRow, hasFailed } from "../../deployments/labels.ts";
import type { Services } from "../../operations/services.ts";
import { context, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { join, md } from "../../slack/mrkdwn.ts";
import { count } from "../../text/words.ts";
import { deploymentDetail } from "./detail.ts";
import { ASSESSED_DEPLOYMENTS } from "./noun.ts";

export const status = defineCommand({
  name: "status",
  group: "Deployments",
  summary: "Shows what is running, has failed or is on failing hardware, or one deployment",
  role: "viewer",
  paged: true,
  args: { deployment: positional("DEPLOYMENT", "Its name or id", optionalText) },
  examples: ["status", "status web1"],
  run: (services, call, { deployment }) =>
    deployment ? deploymentDetail(services, call, deployment) : overview(services, call),
});

async function overview(services: Services, call: Call): Promise<Message> {
  const { found, gaps, isBlank } = await gather(services, call.appliances, ASSESSED_DEPLOYMENTS);
  const running = found.filter(({ item }) => item.run.isOpen);
  const failed = found.filter(({ item }) => hasFailed(item));
  const unwell = found.filter(({ item }) => item.condition);
  const rows = [...new Set([...unwell, ...running, ...failed])];
  const page = await pagedTable(services, call, rows, deploymentRow);
  const tally = join([
    md`*${count(found.length, "deployment")}*`,
    unwell.length > 0 && `${unwell.length} on unhealthy hardware`,
    `${running.length} in progress`,
    `${failed.length} failed`,
  ]);
  return message(isBlank ? "I cannot list deployments" : tally, [
    !isBlank && section(tally),
    page.table,
    gapNotes(gaps, isBlank ? section : context),
    page.controls,
    !isBlank &&
      context("`/asm deployments` lists them all, and `/asm requests` what waits for approval."),
  ]);
}
