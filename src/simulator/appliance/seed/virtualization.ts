import { type DeploymentSpec, startFromWeb } from "../deployments/start-from-web.ts";
import { addDevice, findDevice } from "../devices/inventory.ts";
import { type Doc, text } from "../document.ts";
import type { State } from "../state.ts";
import { addTemplate, type ParameterSpec, type TemplateSpec } from "../templates/build-template.ts";
import { leaveGaps } from "./gaps.ts";

const LONG_AGO = 20 * 86_400_000;

const SCVMM: Doc = {
  displayName: "scvmm",
  serviceTag: "VMM0001",
  ipAddress: "192.0.2.6",
  refType: "deviceRA",
  deviceType: "scvmm",
  manufacturer: "Microsoft",
  model: "Virtual Machine Manager",
  compliance: "NA",
};

const DEPLOYMENTS: DeploymentSpec[] = [
  { name: "intranet", template: "VirtualMachines", values: { $new$cluster: "intranet" } },
  ...["east", "west"].map((side, index) => ({
    name: `hyperv-${side}`,
    template: "HyperVCluster",
    servers: [`hyperv-0${index + 1}`],
    values: { $new$hostgroup: "Branches", $new$name: side, $new$title: `quorum-${side}` },
  })),
  { name: "archive", template: "StorageOnly", values: { $new$title: "archive" } },
];

/** A choice that is left at "create one", with the parameter that names what is created. */
function created(id: string, displayName: string): ParameterSpec[] {
  const options = [{ name: "Create one", value: "$new$" }];
  return [
    { id, displayName, type: "ENUMERATED", value: "$new$", options, requiredAtDeployment: false },
    { id: `$new$${id}`, displayName: `New ${displayName}`, required: true, when: [id, "$new$"] },
  ];
}

function templatesOn(array: string, vcenter: string, scvmm: string): TemplateSpec[] {
  const title = { "asm::volume::equallogic": created("title", "Volume") };
  const volume = { name: "Volume", type: "STORAGE", on: array, resources: title };
  const cluster = { name: "Cluster", type: "CLUSTER" };
  const datacenter = { id: "datacenter", displayName: "Data Center", value: "lab" };
  const hyperV = [...created("hostgroup", "Host Group"), ...created("name", "Cluster")];
  const vms = ["Web", "Database"].map((name) => ({
    name,
    type: "VIRTUALMACHINE",
    resources: { "asm::vm::vcenter": [{ id: "name", displayName: "VM Name" }] },
  }));
  return [
    {
      name: "VirtualMachines",
      description: "Two VMs and an application, in a vCenter cluster",
      components: [
        { ...cluster, on: vcenter, parameters: [datacenter, ...created("cluster", "Cluster")] },
        ...vms,
        { name: "Wiki", type: "SERVICE" },
      ],
    },
    {
      name: "HyperVCluster",
      description: "A Hyper-V host in a cluster, with a volume",
      components: [
        { name: "Host" },
        { ...cluster, on: scvmm, resources: { "asm::cluster::scvmm": hyperV } },
        volume,
      ],
    },
    { name: "StorageOnly", description: "One volume", components: [volume] },
  ];
}

/** VMs, an application, two Hyper-V clusters on one SCVMM, and storage alone, as ASM gives them. */
export function seedVirtualization(state: State): void {
  for (const number of [1, 2]) {
    addDevice(state, {
      displayName: `hyperv-0${number}`,
      serviceTag: `HYP000${number}`,
      ipAddress: `192.0.2.${120 + number}`,
    });
  }
  addDevice(state, SCVMM);
  const idOf = (name: string): string => text(findDevice(state, name), "refId");
  const managers = [idOf("storage-array"), idOf("vcenter"), idOf("scvmm")] as const;
  for (const template of templatesOn(...managers)) addTemplate(state, template);
  for (const spec of DEPLOYMENTS) {
    const deployment = startFromWeb(state, { ...spec, finished: true, endedAgoMs: LONG_AGO });
    leaveGaps(deployment);
    if (spec.name === "archive") delete deployment.status;
  }
}
