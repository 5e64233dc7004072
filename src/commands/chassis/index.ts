import { verbCommand } from "../../chat/changes/define-change.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { editChassis } from "./edit.ts";
import { clearSensorLog, removeChassis } from "./kinds.ts";
import { listModules, removeModuleCommand } from "./modules.ts";
import { CHASSIS, listChassis, ONE_CHASSIS, showChassis, showSensorLog } from "./reads.ts";

const target = { noun: CHASSIS, argument: ONE_CHASSIS };

const clearLog = verbCommand({
  ...target,
  name: "chassis clear-log",
  summary: "Empties a chassis's sensor log",
  kind: clearSensorLog,
  examples: ["chassis clear-log chassis-1"],
});

const remove = verbCommand({
  ...target,
  name: "chassis remove",
  summary: "Takes a chassis and its servers out of the inventory",
  kind: removeChassis,
  examples: ["chassis remove chassis-1"],
});

export const chassis: Feature = {
  commands: [
    listChassis,
    showChassis,
    showSensorLog,
    clearLog,
    editChassis,
    remove,
    listModules,
    removeModuleCommand,
  ],
};
