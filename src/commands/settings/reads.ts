import type { AsmClient } from "../../asm/index.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import { gather } from "../../chat/lists/gather.ts";
import { gapNotes } from "../../chat/lists/list-command.ts";
import type { Appliance } from "../../config/appliances.ts";
import type { Facts } from "../../operations/records/facts.ts";
import type { Services } from "../../operations/services.ts";
import { type Block, fields, section } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { join, md } from "../../slack/mrkdwn.ts";
import { ntpFacts, proxyFacts, timeZoneFacts } from "./kinds.ts";

export const showSettings = defineCommand({
  name: "settings",
  aliases: ["settings show"],
  group: "Administration",
  summary: "Shows the time zone, NTP and proxy",
  role: "viewer",
  args: {},
  examples: ["settings"],
  run: (services, call) =>
    askEach(services, call, "The appliance's settings", async ({ name, client }) => [
      section(join([md`*${name}*`, client.product.label])),
      ...fields(await settingsOf(client)),
    ]),
});

export const testProxy = defineCommand({
  name: "settings test-proxy",
  aliases: ["proxy test"],
  group: "Administration",
  summary: "Has the appliance try its proxy, and changes nothing",
  role: "admin",
  args: {},
  examples: ["settings test-proxy"],
  run: (services, call) =>
    askEach(services, call, "The proxy test", async ({ name, client }) => {
      const fetched = await client.proxy.get();
      const { enabled, server, port } = fetched.model;
      if (!enabled)
        return [section(md`*${name}* uses no proxy. \`/asm settings proxy\` sets one.`)];
      const { ok, message: said } = await client.proxy.test(fetched);
      const verdict = ok ? md`✅ *${name}* can use` : md`❌ *${name}* cannot use`;
      return [section(join([md`${verdict} the proxy ${server ?? ""}:${port ?? ""}.`, said], " "))];
    }),
});

async function settingsOf(client: AsmClient): Promise<Facts> {
  const reads = [timeZoneFacts(client), client.ntp.read(), client.proxy.get()] as const;
  const [zone, ntp, proxy] = await Promise.all(reads);
  return { ...zone, ...ntpFacts(ntp), ...proxyFacts(proxy.model) };
}

async function askEach(
  services: Services,
  call: Call,
  summary: string,
  ask: (appliance: Appliance) => Promise<Block[]>,
): Promise<Message> {
  const { found, gaps } = await gather(services, call.appliances, {
    load: async (_, appliance) => ({ items: await ask(appliance) }),
  });
  return message(summary, [found.map(({ item }) => item), gapNotes(gaps)]);
}
