import type { Chassis, ChassisModule, ChassisModuleType } from "../../asm/index.ts";
import { defineChange } from "../../chat/changes/define-change.ts";
import { positional, requiredText } from "../../chat/declare/arguments.ts";
import { valueFilter } from "../../chat/lists/filters.ts";
import { findExactly } from "../../chat/lists/find.ts";
import { listCommand } from "../../chat/lists/list-command.ts";
import { fromListing, type Noun } from "../../chat/lists/noun.ts";
import { HEALTH_ICONS, healthWord } from "../../incidents/cards/labels.ts";
import { changeOf } from "../../operations/plan.ts";
import { md } from "../../slack/mrkdwn.ts";
import { removeModule } from "./remove-module.ts";

interface Module extends ChassisModule {
  tag: string;
  type: ChassisModuleType;
  chassis: Pick<Chassis, "id" | "name">;
  /** What the inventory calls it, if it is a device of its own. */
  name?: string | undefined;
}

/** The appliance knows a module by its service tag, so an empty slot is none. */
const MODULES: Noun<Module> = {
  singular: "module",
  plural: "modules",
  id: ({ tag }) => tag,
  name: ({ name, tag }) => name ?? tag,
  aliases: ({ ipAddress }) => [ipAddress],
  async load({ store }, { client, name: appliance }) {
    const { items = [], problem } = fromListing(await client.chassis.list());
    const { all } = await store.devices.fleet(appliance);
    const names = new Map(all.map(({ serviceTag, name }) => [serviceTag, name]));
    const housed = (chassis: Chassis, type: Module["type"], modules: ChassisModule[]): Module[] =>
      modules.flatMap((module) => {
        const tag = module.serviceTag;
        return tag ? [{ ...module, tag, type, chassis, name: names.get(tag) }] : [];
      });
    const modules = items.flatMap((chassis) => [
      ...housed(chassis, "server", chassis.servers),
      ...housed(chassis, "iom", chassis.ioModules),
    ]);
    return { items: modules, problem };
  },
};

export const listModules = listCommand<Module>({
  noun: MODULES,
  group: "Inventory",
  summary: "Lists the servers and I/O modules in the chassis",
  filters: {
    type: valueFilter("Keeps those of this type", ({ type }) => type, ["server", "iom"]),
    chassis: valueFilter("Keeps those in this chassis", ({ chassis }) => chassis.name),
  },
  examples: ["modules", "modules --type iom"],
  row: (module) => ({
    Module: md`${HEALTH_ICONS[module.health]} *${MODULES.name(module)}*`,
    Health: healthWord(module.health),
    Chassis: module.chassis.name,
    Slot: module.slot,
    "Service tag": module.tag,
    Model: module.model,
  }),
});

export const removeModuleCommand = defineChange({
  name: "module remove",
  aliases: ["chassis remove-module", "chassis module remove"],
  group: "Inventory",
  summary: "Takes one of a chassis's servers or I/O modules out of the inventory",
  kinds: [removeModule],
  args: { module: positional("MODULE", "Its name, service tag or IP address", requiredText) },
  examples: ["module remove IOM0002"],
  async change(services, call, { module }) {
    const { appliance, item } = await findExactly(services, call, MODULES, module);
    return changeOf(removeModule, appliance, {
      chassisId: item.chassis.id,
      tag: item.tag,
      type: item.type,
    });
  },
});
