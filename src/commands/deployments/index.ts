import type { Feature } from "../../chat/declare/feature.ts";
import { changeButtons, changes } from "./changes.ts";
import { edit } from "./edit.ts";
import { extend, extendButton } from "./extend.ts";
import { logs, logsButton } from "./logs.ts";
import { deploymentShow, listDeployments } from "./reads.ts";
import { status } from "./status.ts";

export const deployments: Feature = {
  commands: [status, logs, listDeployments, deploymentShow, edit, extend, ...changes],
  buttons: [logsButton, extendButton, ...changeButtons],
};
