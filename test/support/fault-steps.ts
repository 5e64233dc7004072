import { message } from "../../src/slack/message.ts";
import { ALERTS } from "./company.ts";

/** Changes a device's health and sweeps. Gives the newest card among the alerts. */
export async function alert(world, health, device = "rack-12") {
  world.appliance.setHealth(device, health);
  await world.sweep();
  return world.slack.messages(ALERTS).findLast(({ threadTs }) => !threadTs);
}

export async function say(world, channel, text) {
  await world.bot.services.store.outbox.post(channel, message(text));
  await world.bot.settle();
}

export const queued = (world) => world.bot.services.store.queue.waiting();

export const texts = (world, channel) => world.slack.messages(channel).map(({ text }) => text);

export const callsOf = (world, name) => world.slack.calls.filter(({ method }) => method === name);

export const logged = (world, level) =>
  world.logs.map((line) => JSON.parse(line)).filter((line) => line.level === level);

export async function probe(world, path) {
  const response = await fetch(world.bot.url + path);
  return `${response.status} ${(await response.text()).trim()}`;
}
