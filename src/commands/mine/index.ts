import { defineCommand } from "../../chat/declare/command.ts";
import { gather } from "../../chat/lists/gather.ts";
import { gapNotes } from "../../chat/lists/list-command.ts";
import { fromSweep } from "../../chat/lists/noun.ts";
import { pagesOf, turnTo } from "../../chat/lists/paging.ts";
import { type Block, context, lines, section } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { md } from "../../slack/mrkdwn.ts";
import { groupBy } from "../../text/group-by.ts";
import { count } from "../../text/words.ts";
import { type LazyRow, SECTIONS } from "./sections.ts";

/** Rows are paged before they are drawn, so each is taken to be long. */
const ROW = { most: 15, characters: 400 };

const NOTHING = "You have no deployment, no open request and no vote to give.";

export const mine = defineCommand({
  name: "mine",
  group: "Deployments",
  summary: "Shows your deployments, leases, requests and scheduled work, and the votes you owe",
  role: "viewer",
  paged: true,
  args: {},
  examples: ["mine"],
  async run(services, call) {
    const { user, appliances } = call;
    const everywhere = await services.store.operations.open();
    const open = everywhere.filter((each) =>
      appliances.some(({ name }) => name === each.appliance),
    );
    const asker = { services, user, appliances, open };
    const sections = await Promise.all(
      SECTIONS.map(async (each) => ({ ...each, found: await each.rows(asker) })),
    );
    const amounts = sections.flatMap(({ noun, found }) =>
      noun && found.length > 0 ? count(found.length, ...noun) : [],
    );
    const rows = sections.flatMap(({ title, found }) => found.map((draw) => ({ title, draw })));
    const page = await turnTo(
      services,
      call,
      pagesOf(rows, ROW.most, () => ROW.characters),
    );
    const { gaps } = await gather(services, appliances, {
      load: (_, appliance) => fromSweep(services, appliance, "deployments", []),
    });
    const summary = amounts.length > 0 ? `You have ${amounts.join(", ")}.` : NOTHING;
    return message(summary, [
      section(summary),
      await drawn(page.rows),
      gapNotes(gaps),
      page.controls,
      amounts.length === 0 &&
        context("`/asm deployments` lists everyone's, and `/asm deploy` makes one."),
    ]);
  },
});

async function drawn(rows: readonly { title: string; draw: LazyRow }[]): Promise<Block[]> {
  const groups = [...groupBy(rows, ({ title }) => title)].map(async ([title, its]) =>
    lines([md`*${title}*`, ...(await Promise.all(its.map(({ draw }) => draw())))]),
  );
  return (await Promise.all(groups)).flat();
}
