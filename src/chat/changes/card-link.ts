import { setTimeout as sleep } from "node:timers/promises";
import { channelLink, link, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { Store } from "../../store/store.ts";

const POLL_MS = 25;
const MOST_POLLS = 200;

/** The way to a card that was just put in the outbox. If Slack is slow, its channel must do. */
export async function cardLink(
  store: Store,
  key: string,
  label: string,
): Promise<Mrkdwn | undefined> {
  for (let polls = 0; ; polls++) {
    const card = await store.cards.get(key);
    if (!card) return undefined;
    const channel = channelLink(card.channel);
    if (card.posted) return md`${link(card.posted.permalink, label)} in ${channel}.`;
    if (polls === MOST_POLLS) return md`Its card will appear in ${channel}.`;
    await sleep(POLL_MS);
  }
}
