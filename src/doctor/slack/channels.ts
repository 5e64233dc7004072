import type { Config } from "../../config/schema.ts";
import type { Probes } from "../../slack/probes.ts";
import { type Finding, failed, ok, unanswered, unchecked } from "../finding.ts";

const INVITE = "In that channel, type: /invite @asm-bot";

export async function checkChannels(probes: Probes, config: Config): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const [id, keys] of channelsIn(config)) {
    findings.push(await checkChannel(probes, id, `${id} (${keys.join(", ")})`));
  }
  const limit = "Only a post would show that a channel is archived, or closed to the bot's posts.";
  return [...findings, unchecked(limit)];
}

/** Each channel, with the keys that name it. */
function channelsIn(config: Config): Map<string, string[]> {
  const named = [
    ...Object.entries(config.channels).map(([use, id]) => ({ id, key: `channels.${use}` })),
    ...Object.entries(config.appliances).flatMap(([name, { channels = {} }]) =>
      Object.entries(channels).map(([use, id]) => ({
        id,
        key: `appliances.${name}.channels.${use}`,
      })),
    ),
    ...Object.entries(config.teams).map(([name, { channel }]) => ({
      id: channel,
      key: `teams.${name}.channel`,
    })),
    { id: config.digest?.channel, key: "digest.channel" },
  ];
  const channels = new Map<string, string[]>();
  for (const { id, key } of named) if (id) channels.set(id, [...(channels.get(id) ?? []), key]);
  return channels;
}

async function checkChannel(probes: Probes, id: string, label: string): Promise<Finding> {
  const { failure } = await probes.channel(id);
  if (!failure) return ok(`The bot is in ${label}.`);
  if (failure.code === "not_in_channel") return failed(`The bot is not in ${label}.`, INVITE);
  if (failure.kind === "channel") {
    return failed(
      `${label} does not exist, or is private and the bot is not in it (${failure.code}).`,
      `Compare the id with the one in the channel's About tab. ${INVITE}`,
    );
  }
  if (failure.kind !== "scope") return unanswered(label, failure);
  return unchecked(
    `Without a history scope, Slack does not say whether the bot is in ${label}.`,
    `Look for it in the channel's Integrations tab. ${INVITE}`,
  );
}
