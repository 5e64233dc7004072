import { expect, it } from "vitest";
import { deployment } from "../../src/asm/models/deployment.ts";
import { uses } from "../../src/deployments/overlap.ts";

function made({ type, resource, asmGUID = "manager", puppetCertName = "cert" }, values) {
  const parameters = Object.entries(values).map(([id, value]) => ({ id, value }));
  const resources = [{ id: resource, parameters }];
  return deployment.parse({
    id: "d",
    serviceTemplate: { components: [{ id: "c", type, asmGUID, puppetCertName, resources }] },
    deploymentDevice: [{ componentId: "c", refId: asmGUID }, { refId: null }],
  });
}

const KINDS = {
  "Hyper-V": { type: "CLUSTER", resource: "asm::cluster::scvmm" },
  vCenter: { type: "CLUSTER", resource: "asm::cluster" },
  volume: { type: "STORAGE", resource: "asm::volume::equallogic" },
  application: { type: "SERVICE", resource: "mssql", asmGUID: null },
};

it.each([
  ["Hyper-V", { hostgroup: "a", name: "east" }, { hostgroup: "a", name: "west" }, false],
  ["Hyper-V", { hostgroup: "a", name: "east" }, { hostgroup: "b", name: "east" }, false],
  ["Hyper-V", { name: "$new$", $new$name: "east" }, { name: "$new$", $new$name: "west" }, false],
  ["Hyper-V", { name: "$new$", $new$name: "east" }, { name: "East" }, true],
  ["Hyper-V", { hostgroup: "$new$", $new$hostgroup: "a" }, { hostgroup: "All Hosts\\a" }, true],
  ["Hyper-V", { name: "east" }, { name: null }, true],
  ["vCenter", { datacenter: "a", cluster: "x" }, { datacenter: "b", cluster: "x" }, false],
  ["vCenter", { cluster: "$new$", $new$cluster: "x" }, { cluster: "x" }, true],
  ["volume", { title: "a" }, { title: "$new$", $new$title: "b" }, false],
  ["volume", { title: `data$\{num}` }, { title: "data1" }, true],
  ["application", {}, {}, false],
])("%s %j and %j are one and the same: %s", (kind, ours, theirs, isShared) => {
  const target = made(KINDS[kind], ours);
  expect(uses(made(KINDS[kind], theirs), target, target.components[0])).toBe(isShared);
});

function withVm({ cert = "VM-1", vCenter = "one", listed, ...values }) {
  const parameters = Object.entries(values).map(([id, value]) => ({ id, value }));
  const resources = [{ id: "asm::server", parameters }];
  const vm = { id: "VM-1", type: "VIRTUALMACHINE", puppetCertName: cert, resources };
  return deployment.parse({
    id: "d",
    serviceTemplate: { components: [vm, { id: "c", type: "CLUSTER", asmGUID: vCenter }] },
    deploymentDevice: [{ componentId: "VM-1", refId: null }],
    vms: [{ certificateName: cert, vmName: listed }],
  });
}

it.each([
  [{}, {}, false],
  [{ os_host_name: "web" }, { os_host_name: "db" }, false],
  [{ os_host_name: "web" }, { name: "WEB", cert: "other" }, true],
  [{ name: "web" }, { listed: "web" }, true],
  [{ name: "web" }, { name: "web", vCenter: "two" }, false],
  [{ name: `web$\{num}` }, { name: `web$\{num}` }, false],
  [{ cert: "vm-web" }, { cert: "vm-web", vCenter: null }, true],
  [{ cert: "copied", name: "web" }, { cert: "copied", name: "db" }, false],
])("VM %j and %j are one and the same: %s", (ours, theirs, isShared) => {
  const target = withVm(ours);
  expect(uses(withVm(theirs), target, target.components[0])).toBe(isShared);
});
