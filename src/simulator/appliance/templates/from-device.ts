import { deploymentsUsing } from "../deployments/record.ts";
import { isServer } from "../devices/inventory.ts";
import { child, type Doc, text } from "../document.ts";
import { found } from "../refusal.ts";
import type { State } from "../state.ts";
import { buildTemplate } from "./build-template.ts";

/**
 * The guide says only that the reply is a template, or a 404. So both readings are served: a device
 * in use gives its deployment's template, machines and passwords included, and a free server gives
 * one that is made from its settings, and has no id because it is not stored.
 */
export function templateFromDevice(state: State, refId: string): Doc {
  const [deployment] = deploymentsUsing(state, refId);
  if (deployment) return child(deployment, "serviceTemplate");
  const device = state.devices.get(refId);
  const server = found(device && isServer(device) ? device : undefined, `A template for ${refId}`);
  const resources = {
    "asm::idrac": [
      { id: "target_boot_device", type: "ENUMERATED", value: "HD", options: ["HD", "SD"] },
    ],
    "asm::server": [{ id: "os_host_name", displayName: "Host Name" }],
  };
  const components = [{ name: "Server", on: refId, resources }];
  return buildTemplate(state, null, { name: text(server, "serviceTag"), draft: true, components });
}
