import { defineCommand } from "../../chat/declare/command.ts";
import type { Appliance } from "../../config/appliances.ts";
import { PACKAGE } from "../../config/package.ts";
import type { Needs } from "../../operations/services.ts";
import { context, section } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { channelLink, code, join, type Mrkdwn, md, time } from "../../slack/mrkdwn.ts";
import type { Sweep } from "../../store/sweeps.ts";
import { count } from "../../text/words.ts";

export const version = defineCommand({
  name: "version",
  aliases: ["--version"],
  group: "About",
  summary: "Shows which release of the bot this is",
  role: "viewer",
  args: {},
  examples: ["version"],
  run: async () => message(`asm-bot ${PACKAGE.version}, on Node ${process.versions.node}`),
});

export const appliances = defineCommand({
  name: "appliances",
  group: "About",
  summary: "Lists the appliances, and says whether each is answering",
  role: "viewer",
  args: {},
  examples: ["appliances"],
  async run(services, call) {
    const all = await Promise.all(call.appliances.map((each) => describe(services, each)));
    const states = all.map(({ name, state }) => `${name} ${state}`).join(", ");
    const [first, second] = services.appliances;
    return message(`${count(all.length, "appliance")}: ${states}`, [
      all.map(({ text }) => section(text)),
      first && second && context(md`${code(`--on ${first.name}`)} limits a command to one.`),
    ]);
  },
});

/** From the last sweeps, so it answers at once while an appliance is down. */
async function describe(
  { store }: Needs<"store">,
  { name, client, channels }: Appliance,
): Promise<{ name: string; state: string; text: Mrkdwn }> {
  const devices = await store.sweeps.get(name, "devices");
  const deployments = await store.sweeps.get(name, "deployments");
  const sweeps = [devices, deployments].filter((each) => each !== undefined);
  const problems = new Set(sweeps.flatMap(({ problem }) => problem ?? []));
  const readAt = Math.max(0, ...sweeps.map((each) => each.readAt ?? 0));
  const [icon, state] = stateOf(sweeps);
  const facts = join([
    client.product.label,
    devices?.readAt !== undefined && count((await store.devices.fleet(name)).all.length, "device"),
    deployments?.readAt !== undefined &&
      count((await store.deployments.list(name)).length, "deployment"),
    readAt > 0 && md`last read ${time(readAt)}`,
  ]);
  const places = md`Deployments in ${channelLink(channels.deployments)}, alerts in ${channelLink(channels.alerts)}`;
  return {
    name,
    state,
    text: join([md`${icon} *${name}* ${state}`, ...problems, facts, places], "\n"),
  };
}

function stateOf(sweeps: readonly Sweep[]): [icon: string, state: string] {
  if (sweeps.length === 0) return ["🕒", "has not been read yet"];
  if (sweeps.every(({ readAt, endedAt }) => readAt !== endedAt)) return ["🔴", "cannot be read"];
  return sweeps.some(({ problem }) => problem)
    ? ["🟡", "is read only in part"]
    : ["🟢", "is answering"];
}
