import { unsent } from "../error.ts";
import type { Component } from "../models/component.ts";
import type { Parameter } from "../models/parameter.ts";
import type { Part } from "../wire/part.ts";
import { parametersOf, partById, templateOf } from "./components.ts";

export interface ServerCopy {
  /** The id of the server component to copy. */
  copyOf: string;
  id: string;
  name: string;
  /** Left out, the copy has none, as with Dell's clients. */
  hostName?: string | undefined;
}

const NO_MACHINE = {
  brownfield: false,
  identifier: null,
  asmGUID: null,
  puppetCertName: null,
  osPuppetCertName: null,
  managementIpAddress: null,
};

const OWN_TO_A_MACHINE = ["os_host_name", "server_select"];

const OS_RESOURCE = "asm::server";

const INHERITED = new Set([
  "razor_image",
  "scaleio_enabled",
  "scaleio_role",
  "compression_enabled",
  "replication_enabled",
]);

/** The settings of a server that its copy does not inherit. */
export function notCopied({ resources }: Component): Parameter[] {
  const parameters = resources.find(({ id }) => id === OS_RESOURCE)?.parameters ?? [];
  return parameters.filter(({ id }) => !INHERITED.has(id));
}

/** A host name, with the settings that must be as they are for it to apply. */
function naming(original: Component, hostName: string): Map<string, string> {
  const values = new Map([["os_host_name", hostName]]);
  for (const id of values.keys()) {
    const conditions = notCopied(original).find((each) => each.id === id)?.conditions ?? [];
    for (const { target, values: wanted } of conditions) {
      if (!values.has(target)) values.set(target, wanted[0] ?? "");
    }
  }
  return values;
}

function clearOsSettings(resource: Part, original: Component, hostName?: string): void {
  const given = hostName ? naming(original, hostName) : new Map<string, string>();
  given.set("scaleio_mdm_role", "standby_mdm");
  resource.set({ guid: null });
  for (const parameter of resource.parts("parameters")) {
    const id = parameter.text("id") ?? "";
    if (!INHERITED.has(id)) parameter.set({ guid: null, value: given.get(id) || null });
  }
}

/** Dell's clients leave a choice by hand as it is, so that the copy names the original's machine. */
function takeFromPool(component: Part): void {
  const parameters = new Map(parametersOf(component).map((each) => [each.text("id"), each]));
  const source = parameters.get("server_source");
  if (source?.text("value") !== "manual") return;
  source.set({ value: "pool" });
  parameters.get("server_select")?.set({ value: null });
}

/** Adds the copy that Dell's clients make for a scale-up. */
export function addServerCopy(deployment: Part, components: Component[], copy: ServerCopy): void {
  const { copyOf, id, name, hostName } = copy;
  const original = components.find((component) => component.id === copyOf);
  if (original?.type !== "server") throw unsent("rejected", "Only a server can be copied.");
  if (components.some((component) => component.id === id)) {
    throw unsent("rejected", `The deployment already has a component with the id "${id}".`);
  }
  const template = templateOf(deployment);
  const added = template.append("components", partById(template, "components", copyOf));
  added.set({ ...NO_MACHINE, id, name });
  const osSettings = added.parts("resources").find((each) => each.text("id") === OS_RESOURCE);
  if (osSettings) clearOsSettings(osSettings, original, hostName);
  takeFromPool(added);
}

/** Makes a template's servers and VMs stand for new machines, not for those it was taken from. */
export function detachMachines(template: Part): void {
  for (const component of template.parts("components")) {
    component.set({ teardown: false });
    if (!/^(server|virtual ?machine)$/i.test(component.text("type") ?? "")) continue;
    const identities = [...Object.keys(NO_MACHINE), "refId", "serialNumber", "ip", "iP"];
    for (const name of identities.filter((each) => component.text(each)))
      component.set({ [name]: name === "brownfield" ? false : null });
    takeFromPool(component);
    for (const parameter of parametersOf(component))
      if (OWN_TO_A_MACHINE.includes(parameter.text("id") ?? "")) parameter.set({ value: "" });
  }
}
