import { defineCommand } from "../../chat/declare/command.ts";
import { intoPages, turnTo } from "../../chat/lists/paging.ts";
import { applianceLabel } from "../../config/appliances.ts";
import { operationCardKey } from "../../operations/announce.ts";
import { askerOf, stateLabel } from "../../operations/cards/labels.ts";
import type { Needs } from "../../operations/services.ts";
import { approversOf, isUnderway, isWaiting } from "../../operations/states.ts";
import { lines, section } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { code, join, link, type Mrkdwn, md, time } from "../../slack/mrkdwn.ts";
import type { Operation } from "../../store/operation-record.ts";
import { count } from "../../text/words.ts";

export const requests = defineCommand({
  name: "requests",
  group: "Deployments",
  summary: "Lists the changes that wait for approval or for their time, or are under way",
  role: "viewer",
  paged: true,
  args: {},
  examples: ["requests"],
  async run(services, call) {
    const open = await services.store.operations.open();
    const chosen = open.filter(({ appliance }) =>
      call.appliances.some(({ name }) => name === appliance),
    );
    if (chosen.length === 0) return message("No request is waiting.");
    const waiting = chosen.filter(({ state }) => state !== "running");
    const running = chosen.filter(({ state }) => state === "running");
    const rows = await Promise.all(
      [...waiting, ...running].map((each) => requestRow(services, each)),
    );
    const page = await turnTo(services, call, intoPages(rows));
    const heading = join([
      waiting.length > 0 && `${count(waiting.length, "request")} waiting`,
      running.length > 0 && `${count(running.length, "change")} running`,
    ]);
    return message(heading, [section(md`*${heading}*`), lines(page.rows), page.controls]);
  },
});

export async function requestRow(
  { store, appliances }: Needs<"appliances" | "store">,
  operation: Operation,
): Promise<Mrkdwn> {
  const { id, plan, state, required, dueAt, expiresAt } = operation;
  const { icon, word } = stateLabel(operation);
  const permalink = await store.cards.permalink(operationCardKey(id));
  const given = approversOf(operation).length;
  // It may have its number, and still lack the yes of one of its teams.
  const votes = md`${given} of ${count(Math.max(required, given + 1), "approval")}, expires ${time(expiresAt)}`;
  return join([
    md`${icon} *${permalink ? link(permalink, plan.title) : plan.title}*`,
    state === "awaiting approval" ? votes : word,
    !!operation.exceptions?.length && "🚧 asks for an exception",
    dueAt !== undefined && isWaiting(state) && md`to run ${time(dueAt)}`,
    md`asked by ${askerOf(operation)}`,
    applianceLabel(appliances, operation.appliance),
    isUnderway(state) && code(id),
  ]);
}
