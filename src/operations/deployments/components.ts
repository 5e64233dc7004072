import type { Component, Deployment, DeploymentDevice } from "../../asm/index.ts";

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

/** Servers and VMs: what a teardown cannot keep. */
export function isMachine({ type }: Component): boolean {
  return type === "server" || type === "virtualmachine";
}

export function typeName({ type }: Component): string {
  return TYPE_NAMES[type] ?? "Component";
}

function parameterValue({ resources }: Component, id: string): string | undefined {
  return resources.flatMap(({ parameters }) => parameters).find((each) => each.id === id)?.value;
}

/** The volume's, cluster's or VM's own names, by parameter, where the component gives them. */
export function givenNames(component: Component): Record<string, string> {
  const names = (NAMING[component.type] ?? []).flatMap((id) => {
    const value = parameterValue(component, id);
    const name = value === "$new$" ? parameterValue(component, `$new$${id}`) : value;
    return name ? [[id, name]] : [];
  });
  return Object.fromEntries(names);
}

export function devicesOf({ devices }: Deployment, { id, asmGuid }: Component): DeploymentDevice[] {
  return devices.filter(({ componentId, refId }) =>
    componentId ? componentId === id : refId === asmGuid,
  );
}

/** `Server "Host"`, or the name alone where it says what it is. */
export function componentLabel(component: Component): string {
  const type = typeName(component);
  return component.name.startsWith(type) ? component.name : `${type} "${component.name}"`;
}

/** `Server "Host (2)": RCK0004, 192.0.2.104`. */
export function describeComponent(deployment: Deployment, component: Component): string {
  const hostName =
    component.type === "server" ? parameterValue(component, "os_host_name") : undefined;
  const where = devicesOf(deployment, component).flatMap((device) => [
    device.serviceTag ?? device.refId,
    device.ipAddress,
  ]);
  const facts = new Set(
    [...where, hostName, ...Object.values(givenNames(component))].filter(Boolean),
  );
  const label = componentLabel(component);
  return facts.size === 0 ? label : `${label}: ${[...facts].join(", ")}`;
}
