import {
  type Chassis,
  type ChassisModule,
  HEALTHS,
  type Health,
  type PowerSupply,
  type SensorLogEntry,
} from "../../asm/index.ts";
import { positional, requiredText } from "../../chat/declare/arguments.ts";
import type { Command } from "../../chat/declare/command.ts";
import { valueFilter } from "../../chat/lists/filters.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import type { Noun } from "../../chat/lists/noun.ts";
import { liveNoun } from "../../chat/lists/noun.ts";
import { showCommand, titled } from "../../chat/lists/show-command.ts";
import { HEALTH_ICONS, healthWord } from "../../incidents/cards/labels.ts";
import { listingProblem } from "../../operations/records/listing-problem.ts";
import { join, type Mrkdwn, md, time } from "../../slack/mrkdwn.ts";
import { count } from "../../text/words.ts";
import { WORST_FIRST } from "../devices/selection.ts";

export const CHASSIS: Noun<Chassis> = {
  ...liveNoun("chassis", (client) => client.chassis.list()),
  plural: "chassis",
  // Each is a device too, and is found as one.
  lookUp: "never",
  aliases: ({ serviceTag, ipAddress }) => [serviceTag, ipAddress],
};

export const ONE_CHASSIS = positional(
  "CHASSIS",
  "Its name, service tag, IP address or id",
  requiredText,
);

export const listChassis: Command = {
  ...listCommand<Chassis>({
    noun: CHASSIS,
    group: "Inventory",
    filters: {
      health: valueFilter("Keeps those with this health", ({ health }) => health, HEALTHS),
    },
    sorts: { name: ({ name }) => name, health: ({ health }) => WORST_FIRST.indexOf(health) },
    row: ({ name, health, model, servers }) => ({
      Chassis: md`${HEALTH_ICONS[health]} *${name}*`,
      Health: healthWord(health),
      Model: model,
      Servers: servers.length || undefined,
    }),
  }),
  // Its plural is the same word, which would repeat the command's own name.
  aliases: ["chassis"],
};

export const showChassis = showCommand({
  noun: CHASSIS,
  argument: ONE_CHASSIS,
  summary: "Shows a chassis with its slots, I/O modules and power supplies",
  examples: ["chassis show chassis-1"],
  async describe({ appliance, item }) {
    const { model: chassis } = await appliance.client.chassis.get(item.id);
    return {
      headline: healthText(chassis.health),
      facts: {
        Model: chassis.model,
        "Service tag": chassis.serviceTag,
        "IP address": chassis.ipAddress,
      },
      rows: [
        ...titled("Slots", chassis.servers.map(moduleRow)),
        ...titled("I/O modules", chassis.ioModules.map(moduleRow)),
        ...titled("Power supplies", chassis.powerSupplies.map(supplyRow)),
      ],
    };
  },
});

export const showSensorLog = showCommand({
  name: "chassis log",
  aliases: ["chassis sensor-log"],
  role: "admin",
  noun: CHASSIS,
  argument: ONE_CHASSIS,
  summary: "Shows a chassis's sensor log, newest first",
  examples: ["chassis log chassis-1"],
  async describe({ appliance, item }) {
    const log = await appliance.client.chassis.sensorLog(item.id);
    const entries = log.items.toReversed().sort((a, b) => (b.at ?? 0) - (a.at ?? 0));
    const size = count(entries.length, "entry", "entries");
    return {
      headline: join([`${size} in its sensor log`, listingProblem(log)]),
      rows: entries.map(entryRow),
    };
  },
});

function healthText(health: Health): string {
  return `${HEALTH_ICONS[health]} ${healthWord(health)}`;
}

function moduleRow({ slot, serviceTag, model, health }: ChassisModule): Mrkdwn {
  return md`${HEALTH_ICONS[health]} ${join([slot, healthWord(health), serviceTag, model])}`;
}

function supplyRow({ slot, present, status, capacity }: PowerSupply): Mrkdwn {
  return join(present === false ? [slot, "absent"] : [slot, capacity, status]);
}

function entryRow({ at, severity, message }: SensorLogEntry): Mrkdwn {
  return join([
    at !== undefined && time(at),
    severity === "normal" ? severity : md`*${severity}*`,
    message,
  ]);
}
