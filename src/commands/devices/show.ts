import { defineCommand } from "../../chat/declare/command.ts";
import { find } from "../../chat/lists/find.ts";
import { gapNotes } from "../../chat/lists/list-command.ts";
import { applianceLabel } from "../../config/appliances.ts";
import {
  affectedLabel,
  HEALTH_ICONS,
  healthWord,
  historyLines,
} from "../../incidents/cards/labels.ts";
import { incidentRow } from "../../incidents/cards/row.ts";
import { covers } from "../../incidents/rules/muting.ts";
import { follows } from "../../incidents/rules/standing.ts";
import { context, fields, lines } from "../../slack/blocks.ts";
import { rowLine } from "../../slack/looks/table.ts";
import { message } from "../../slack/message.ts";
import { code, join, md } from "../../slack/mrkdwn.ts";
import { humanize } from "../../text/words.ts";
import { silenceRow } from "../health/silences.ts";
import { DEVICE, DEVICES } from "./noun.ts";

export const showDevice = defineCommand({
  name: "device show",
  group: "Inventory",
  summary: "Shows a device, what runs on it, and its recent health",
  role: "viewer",
  args: { device: DEVICE },
  examples: ["device show rack-01"],
  async run(services, call, { device: typed }) {
    const { store, appliances } = services;
    const { appliance, item: device, gaps } = await find(services, call, DEVICES, typed);
    const { id, name, health, chassisId, compliance } = device;
    const { byId } = await store.devices.fleet(appliance.name);
    const deployments = await store.deployments.list(appliance.name);
    const hosted = deployments.filter(({ deviceIds }) => deviceIds.includes(id));
    const incident = (await store.incidents.open([appliance])).find((each) => follows(each, id));
    const current = await store.silences.current([appliance]);
    const silences = current.filter(({ scope }) => covers(scope, device, hosted));
    const title = md`${HEALTH_ICONS[health]} *${name}* · ${healthWord(health)}`;
    return message(title, [
      lines([title, health !== "green" && device.healthMessage]),
      fields({
        "Service tag": device.serviceTag,
        "IP address": device.ipAddress,
        Model: device.model,
        Type: humanize(device.type),
        State: join([humanize(device.state), !device.managed && "not managed"]),
        Firmware: compliance === "na" ? "not rated" : humanize(compliance),
        Chassis: chassisId && (byId.get(chassisId)?.name ?? chassisId),
        Deployments: hosted.length > 0 && join(hosted.map(affectedLabel), ", "),
      }),
      incident && lines([md`*Incident*`, await incidentRow(services, incident)]),
      lines(silences.map((silence) => rowLine(silenceRow(services, silence)))),
      lines(historyLines(device)),
      gapNotes(gaps),
      context(join([applianceLabel(appliances, appliance.name), md`Id ${code(id)}`])),
    ]);
  },
});
