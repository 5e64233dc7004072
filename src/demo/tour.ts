import type { Message } from "../simulator/slack/index.ts";
import { SECOND } from "../text/duration.ts";
import { type Stage, TOUR_SERVER } from "./stage.ts";
import { transcribe } from "./transcript.ts";
import { CHANNELS, PEOPLE } from "./workspace.ts";

const PATIENCE = 20 * SECOND;

/** Plays a deployment's life and an alert. It throws if the bot fails to play its part. */
export async function playTour({ slack, appliance }: Stage): Promise<void> {
  const story = transcribe(slack, Object.values(PEOPLE));
  const [operator, approver] = [slack.as(PEOPLE.operator), slack.as(PEOPLE.approver)];
  const appears = async (among: () => Message[], words: RegExp): Promise<Message> => {
    const message = await slack.waitFor(
      () => among().find((each) => words.test(slack.textOf(each))),
      PATIENCE,
    );
    story.catchUp();
    return message;
  };

  story.chapter("1. Deploy from Slack");
  story.action(`@operator types: ${slack.command} deploy TwoServers`);
  await (await operator.command("deploy TwoServers")).answer();
  const card = await appears(() => slack.messages(CHANNELS.deployments), /TwoServers/);

  story.chapter("2. Follow it in its thread");
  await appears(() => slack.thread(card), /@operator .* is deployed/);
  story.edited(await appears(() => [card], /\[Tear down\]/));

  story.chapter("3. Tear it down, with someone else's yes");
  story.action("@operator clicks Tear down");
  await (await operator.click(card, "Tear down")).answer();
  const request = await appears(() => slack.messages(CHANNELS.deployments), /\[Approve\]/);
  await appears(() => slack.thread(card), /goes to a vote/);
  story.action("@operator clicks Approve, on their own request");
  await (await operator.click(request, "Approve")).answer();
  story.catchUp();
  story.action("@approver clicks Approve");
  await approver.click(request, "Approve");
  await appears(() => slack.thread(card), /torn down and gone/);

  story.chapter("4. Hear of failing hardware");
  story.action(`A power cable falls out of ${TOUR_SERVER}`);
  appliance.setHealth(TOUR_SERVER, "RED");
  const alert = await appears(() => slack.messages(CHANNELS.alerts), /is red/);
  story.action("The bot asks its iDRAC why");
  story.edited(await appears(() => [alert], /input lost/));
  story.action("It is plugged in again");
  appliance.setHealth(TOUR_SERVER, "GREEN");
  await appears(() => slack.thread(alert), /recovered/i);

  const changes = appliance.writes().map(({ method }) => method);
  story.chapter(`The appliance received ${changes.length} changes: ${changes.join(" and ")}.`);
  if (slack.violations.length > 0)
    throw new Error("The Slack stand-in refused one of the bot's calls");
}
