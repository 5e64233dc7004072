import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import { commandButton } from "../../chat/lists/command-button.ts";
import { labelledRows } from "../../chat/lists/list-command.ts";
import type { Found } from "../../chat/lists/noun.ts";
import { HEALTH_ICONS } from "../../incidents/cards/labels.ts";
import type { Needs } from "../../operations/services.ts";
import { actions, context, lines } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { join, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import { clip, count } from "../../text/words.ts";
import { fleetBlocks } from "./fleet.ts";

const DEVICES_SHOWN = 10;

export const health = defineCommand({
  name: "health",
  group: "Health",
  summary: "Shows the fleet at a glance",
  role: "viewer",
  args: {},
  examples: ["health"],
  async run(services, call) {
    const { store } = services;
    const fleets = await Promise.all(call.appliances.map((each) => fleetBlocks(services, each)));
    const unhealthy = await unhealthyDevices(services, call);
    const incidents = await store.incidents.countOpen(call.appliances);
    const silences = (await store.silences.current(call.appliances)).length;
    const [only, ...others] = call.appliances;
    const on = only && others.length === 0 ? ` --on ${only.name}` : "";
    const showAll = { text: `devices --health red,yellow --sort health${on}` };
    return message("Fleet health", [
      ...fleets,
      lines([...labelledRows(services, unhealthy.slice(0, DEVICES_SHOWN), troubleRow)]),
      context(`${count(incidents, "open incident")} · ${count(silences, "silence")}`),
      actions([
        unhealthy.length > DEVICES_SHOWN &&
          (await commandButton(services, `All ${unhealthy.length} unhealthy`, showAll)),
        incidents > 0 && (await commandButton(services, "Open incidents", { text: `alerts${on}` })),
      ]),
    ]);
  },
});

/** Shorter than the device's row in a list, so that the cause is in sight on a phone. */
function troubleRow({ name, health, healthMessage }: StoredDevice): Mrkdwn {
  return join([
    md`${HEALTH_ICONS[health]} *${name}*`,
    health,
    healthMessage && clip(healthMessage, 150),
  ]);
}

async function unhealthyDevices(
  { store }: Needs<"store">,
  call: Call,
): Promise<Found<StoredDevice>[]> {
  const lists = call.appliances.map(async (appliance) => {
    const { all } = await store.devices.fleet(appliance.name);
    const bad = all.filter(({ health }) => health === "red" || health === "yellow");
    return bad.map((item) => ({ appliance, item }));
  });
  const isRed = ({ item }: Found<StoredDevice>): number => Number(item.health === "red");
  return (await Promise.all(lists)).flat().sort((a, b) => isRed(b) - isRed(a));
}
