import type { Channels } from "../../config/appliance.ts";
import { channelId } from "../../config/values.ts";
import type { Probes } from "../../slack/probes.ts";
import type { Roster } from "../../slack/roster.ts";
import { ask, type Interview } from "../dialogue/interview.ts";
import type { Named, Subject } from "../name-book.ts";
import { readNames } from "./read-names.ts";

const CHANNEL: Subject = {
  noun: "channel",
  sigil: "#",
  id: channelId,
  advice:
    "A channel's id is at the bottom of its About tab. A private one is listed once the bot is in it.",
};

const QUESTIONS = {
  deployments: "Which channel is for deployments and approvals?",
  alerts: "Which channel is for alerts? It may be the same.",
};

export async function askForChannels(
  interview: Interview,
  roster: Roster,
  probes: Probes,
): Promise<Record<keyof Channels, Named>> {
  const book = await readNames(interview, roster, CHANNEL, ["public channels", "private channels"]);
  const askFor = async (use: keyof Channels): Promise<Named> => {
    const channel = await ask(interview, `${use}Channel`, {
      put: (prompts) =>
        book.isEmpty
          ? prompts.text(QUESTIONS[use])
          : prompts.pick(QUESTIONS[use], (typed) => book.search(typed)),
      accept: (answer) => book.find(answer),
    });
    await awaitInvitation(interview, probes, channel);
    return channel;
  };
  return { deployments: await askFor("deployments"), alerts: await askFor("alerts") };
}

/** Where nobody is there to wait for, doctor says the same at the end. */
async function awaitInvitation(
  interview: Interview,
  probes: Probes,
  channel: Named,
): Promise<void> {
  const { prompts } = interview;
  if (!prompts) return;
  const { id, name = id } = channel;
  do {
    const { failure } = await interview.wait("Asking Slack", () => probes.channel(id));
    if (failure?.kind !== "channel") return;
    interview.warn(`The bot is not in ${name}. In that channel, type: /invite @asm-bot`);
  } while (await prompts.confirm("Look again? No leaves it for later.", true));
}
