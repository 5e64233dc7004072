import { startFromWeb } from "../deployments/start-from-web.ts";
import { type Doc, logDate, text } from "../document.ts";
import type { State } from "../state.ts";
import { addTemplate } from "../templates/build-template.ts";
import { MARKER_SECRET } from "../vendor-data.ts";
import { seedHardware } from "./hardware.ts";
import { TEMPLATES } from "./templates.ts";
import { seedVirtualization } from "./virtualization.ts";

const DAY = 86_400_000;

const NETWORKS: Doc[] = [
  { id: "network-pxe", name: "PXE", description: "", type: "PXE", vlanId: 10, static: false },
  {
    id: "network-management",
    name: "Management",
    description: "Hypervisor management",
    type: "HYPERVISOR_MANAGEMENT",
    vlanId: 20,
    static: true,
    staticNetworkConfiguration: {
      gateway: "198.51.100.1",
      subnet: "255.255.255.0",
      primaryDns: "198.51.100.2",
      ipRange: [{ id: "range-1", startingIp: "198.51.100.10", endingIp: "198.51.100.59" }],
    },
  },
  {
    id: "network-workload",
    name: "Workload",
    description: "Café & guests",
    type: "PUBLIC_LAN",
    vlanId: 30,
    static: false,
  },
];

const CREDENTIAL_TYPES = {
  server: "SERVER",
  chassis: "CHASSIS",
  switch: "IOM",
  storage: "STORAGE",
  vcenter: "VCENTER",
};

/** The first is the default. */
const CATALOGS = [
  ["2.10", "available"],
  ["2.9", "available"],
  ["2.11", "copying"],
] as const;

/** The small lab that a simulated appliance starts with. */
export function seedLab(state: State): void {
  seedAdministration(state);
  seedHardware(state);
  for (const refId of state.chassis.keys()) {
    const time = logDate(state.now() - 3 * DAY);
    state.sensorLogs.set(refId, [
      { severity: "Warning", time, description: "Power supply 3 lost its input." },
      { severity: "Normal", time, description: "Power supply 3 is working again." },
    ]);
  }
  for (const template of TEMPLATES) addTemplate(state, template);
  startFromWeb(state, {
    name: "prod-db",
    template: "TwoServers",
    description: "Production database",
    finished: true,
    endedAgoMs: 90 * DAY,
  });
  startFromWeb(state, {
    name: "build-farm",
    template: "EsxiCluster",
    description: "Build machines",
    values: { admin_password: MARKER_SECRET },
    finished: true,
    endedAgoMs: 30 * DAY,
  });
  seedVirtualization(state);
}

function seedAdministration(state: State): void {
  for (const network of NETWORKS) state.networks.set(text(network, "id"), structuredClone(network));
  for (const [name, type] of Object.entries(CREDENTIAL_TYPES)) {
    const id = `credential-${name}`;
    const login = { username: "root", password: MARKER_SECRET };
    state.credentials.set(id, { id, type, label: `lab-${name}`, ...login });
  }
  for (const [groupSeqId, name, description] of [
    [-1, "Global", "Every server"],
    [1, "Staging", "Servers for trials"],
  ] as const) {
    const id = String(groupSeqId);
    state.pools.set(id, { id, name, description });
    state.deviceGroups.set(id, { groupSeqId, groupName: name, groupDescription: description });
  }
  for (const [index, [version, downloadStatus]] of CATALOGS.entries()) {
    const id = `catalog-${index + 1}`;
    const source = { username: "share", password: MARKER_SECRET };
    const standing = { defaultCatalog: index === 0, downloadStatus };
    state.firmwareRepositories.set(id, {
      id,
      name: `Lab catalog ${version}`,
      ...standing,
      ...source,
    });
  }
}
