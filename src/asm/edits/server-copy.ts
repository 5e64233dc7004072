import { unsent } from "../error.ts";
import type { Component } from "../models/component.ts";
import { AsmDocument } from "../wire/document.ts";
import type { Part } from "../wire/part.ts";
import { parametersOf, partById, templateOf } from "./components.ts";

export interface ServerCopy {
  /** The id of the server component to copy. */
  copyOf: string;
  id: string;
  name: string;
  hostName?: string | undefined;
}

// Whatever ties a component to one machine. Left in the copy, it would rebuild the original.
const MACHINE_FIELDS = {
  asmGUID: null,
  puppetCertName: null,
  osPuppetCertName: null,
  identifier: null,
  refId: null,
  serialNumber: null,
  managementIpAddress: null,
  ip: null,
  iP: null,
};
const MACHINE_PARAMETER =
  /^(title|server_select|static_ip_value:.*|mdm_data_ips|scaleio_(sd[cs]_(gu)?id|mdm_role|inventory_.*|disk_configuration))$/;
const AUTOMATIC_CHOICES = [
  { id: /^server_source$/, value: "pool" },
  { id: /^(ip_source|static_ip_source:.*)$/, value: "automatic" },
];

const PORT_ADDRESS = /^(ipAddress|networkIpAddressList|\w*mac_?address|iscsiIQN|ww[np]n)$/i;

function clearAddresses(part: Part): void {
  for (const name of part.names()) {
    if (PORT_ADDRESS.test(name)) part.set({ [name]: null });
    for (const inner of part.parts(name)) clearAddresses(inner);
  }
}

/** A network configuration is there twice: as fields, and as JSON text in the value. */
function detachNetworks(parameter: Part): void {
  clearAddresses(parameter);
  const value = parameter.text("value");
  if (!value?.startsWith("{")) return;
  const configuration = new AsmDocument("json", value).draft();
  clearAddresses(configuration);
  parameter.set({ value: configuration.serialize() });
}

function detach(parameter: Part, hostName: string): void {
  const id = parameter.text("id") ?? "";
  const automatic = AUTOMATIC_CHOICES.find((choice) => choice.id.test(id));
  if (id === "os_host_name") parameter.set({ value: hostName });
  else if (/NETWORKCONFIGURATION$/i.test(parameter.text("type") ?? "")) detachNetworks(parameter);
  else if (MACHINE_PARAMETER.test(id)) parameter.set({ value: null });
  else if (automatic && parameter.text("value") === "manual") {
    parameter.set({ value: automatic.value });
  }
}

export function addServerCopy(deployment: Part, components: Component[], copy: ServerCopy): void {
  const { copyOf, id, name, hostName = "" } = copy;
  const original = components.find((component) => component.id === copyOf);
  if (original?.type !== "server") throw unsent("rejected", "Only a server can be copied.");
  if (components.some((component) => component.id === id)) {
    throw unsent("rejected", `The deployment already has a component with the id "${id}".`);
  }
  const template = templateOf(deployment);
  const added = template.append("components", partById(template, "components", copyOf));
  added.set({ ...MACHINE_FIELDS, id, name });
  for (const parameter of parametersOf(added)) detach(parameter, hostName);
  // A relation is written on both of its sides.
  for (const related of components.filter(({ relatedIds }) => relatedIds.includes(copyOf))) {
    partById(template, "components", related.id).setEntry("relatedComponents", id, name);
  }
}
