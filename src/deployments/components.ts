import type { Component, Deployment, DeploymentDevice, Device, Resource } from "../asm/index.ts";

const TYPE_NAMES: Readonly<Record<string, string>> = {
  server: "Server",
  virtualmachine: "VM",
  storage: "Volume",
  cluster: "Cluster",
  scaleio: "Cluster",
  service: "Application",
  tor: "Switch",
};

/** The parameters that name what a component made on its array or vCenter. */
const NAMING: Readonly<Record<string, string[]>> = {
  storage: ["title", "volume_name"],
  cluster: ["datacenter", "cluster"],
  virtualmachine: ["name", "hostname", "os_host_name"],
};

const HYPER_V = { resource: "asm::cluster::scvmm", naming: ["hostgroup", "name"] };

/** Servers and VMs: what a teardown cannot keep. */
export function isMachine({ type }: Pick<Component, "type">): boolean {
  return type === "server" || type === "virtualmachine";
}

export function typeName({ type }: Component): string {
  return TYPE_NAMES[type] ?? "Component";
}

function parameterValue(resources: readonly Resource[], id: string): string | undefined {
  return resources.flatMap(({ parameters }) => parameters).find((each) => each.id === id)?.value;
}

/** The volume's, cluster's or VM's own names, by parameter, where the component gives them. */
export function givenNames(component: Component): Record<string, string> {
  const hyperV = component.resources.find(({ id }) => id === HYPER_V.resource);
  const resources = hyperV ? [hyperV] : component.resources;
  const naming = hyperV ? HYPER_V.naming : (NAMING[component.type] ?? []);
  const names = naming.flatMap((id) => {
    const value = parameterValue(resources, id);
    const name = value === "$new$" ? parameterValue(resources, `$new$${id}`) : value;
    return name ? [[id, name]] : [];
  });
  return Object.fromEntries(names);
}

export function devicesOf({ devices }: Deployment, { id, asmGuid }: Component): DeploymentDevice[] {
  return devices.filter(({ componentId, refId }) =>
    componentId ? componentId === id : refId === asmGuid,
  );
}

/** The ids of what it runs on. VMs and applications have none. */
export function deviceIdsOf({ devices, components }: Deployment): string[] {
  const ids = [...devices.map(({ refId }) => refId), ...components.map(({ asmGuid }) => asmGuid)];
  return [...new Set(ids)].flatMap((id) => id || []);
}

/** `Server "Host"`, or the name alone where it says what it is. */
export function componentLabel(component: Component): string {
  const type = typeName(component);
  return component.name.startsWith(type) ? component.name : `${type} "${component.name}"`;
}

/** `rack-04 (RCK0004)`: what alerts call it, and what is printed on it. */
export function describeDevice({ name, serviceTag }: Pick<Device, "name" | "serviceTag">): string {
  return serviceTag && serviceTag !== name ? `${name} (${serviceTag})` : name;
}

export function hostNameOf(component: Component): string | undefined {
  const { type, resources } = component;
  const names = type === "virtualmachine" ? ["os_host_name", "hostname", "name"] : ["os_host_name"];
  return names.map((id) => parameterValue(resources, id)).find(Boolean);
}

/** The static addresses that the appliance has written into its network settings, which are JSON. */
export function addressesOf({ resources }: Component): string[] {
  const found = resources
    .flatMap(({ parameters }) => parameters)
    .filter(({ id }) => id.includes("network"))
    .flatMap(({ value }) => [...value.matchAll(/"ipAddress" *: *"([\da-f.:]{3,45})"/gi)]);
  return [...new Set(found.flatMap(([, address]) => address ?? []))];
}

/** `Server "Host (2)": rack-04 (RCK0004), 192.0.2.104`. */
export function describeComponent(
  deployment: Deployment,
  component: Component,
  deviceName = (id: string): string => id,
): string {
  const hostName = component.type === "server" && hostNameOf(component);
  const where = devicesOf(deployment, component).flatMap(({ refId, serviceTag, ipAddress }) => {
    const listed = refId && deviceName(refId);
    const name = listed === refId ? (serviceTag ?? refId) : listed;
    return [name && describeDevice({ name, serviceTag }), ipAddress];
  });
  const facts = new Set(
    [...where, hostName, ...Object.values(givenNames(component))].filter(Boolean),
  );
  const label = componentLabel(component);
  return facts.size === 0 ? label : `${label}: ${[...facts].join(", ")}`;
}
