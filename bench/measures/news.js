import { setTimeout as sleep } from "node:timers/promises";
import { CHANNELS } from "../../dist/demo/workspace.js";
import { SLACK_RATES } from "../../dist/slack/outbox/pacer.js";
import { timeRow } from "../figures.js";
import { withSite } from "../site.js";

const CHANGES = [
  { what: "A red device", act: "turnRed", list: "devices", channel: CHANNELS.alerts },
  { what: "A new deployment", act: "deploy", list: "deployments", channel: CHANNELS.deployments },
];

/** The longest time from the start of the sweep that sees a change to its message in Slack. */
export async function news(size) {
  const rows = [];
  for (const name of ["usual", "tenfold"]) {
    const times = await withSite({ fleet: size[name] }, (site) => measure(site, size.news));
    for (const [{ what }, samples] of times) {
      const figures = { ours: Math.max(...samples), under: 1000 };
      rows.push(timeRow(`${what} to its message, ${name} fleet, slowest`, figures));
    }
  }
  return rows;
}

async function measure({ appliance, bot }, samples) {
  const names = Array.from({ length: samples }, (_, index) => `news-${index}-of-the-day`);
  for (const name of names) await appliance.ask("addDevice", name);
  await bot.ask("sweep");
  const times = new Map(CHANGES.map((change) => [change, []]));
  for (const name of names) {
    for (const [{ act, list, channel }, timed] of times) {
      // Any sooner, and it would be Slack's rate for a channel that is measured.
      await sleep(SLACK_RATES.posts.every);
      await appliance.ask(act, name);
      const start = performance.now();
      const told = bot.slack
        .waitFor(() => bot.slack.messages(channel).some(({ text }) => text.includes(name)))
        .then(() => timed.push(performance.now() - start));
      await Promise.all([told, bot.ask("sweep", [list])]);
    }
  }
  return times;
}
