import { documentOf, newDraft } from "../../src/asm/wire/document.ts";
import { json, xml } from "./loopback.ts";

export const SECRET = "0s-admin-pass";

function server(id) {
  const parameters = [
    { id: "os_host_name", type: "STRING", value: `host-${id}` },
    { id: "admin_password", type: "PASSWORD", value: SECRET },
    { id: "static_ip_source:lan", type: "RADIO", value: "manual" },
    { id: "static_ip_value:lan", type: "STRING", value: "192.0.2.7" },
    { id: "title", type: "STRING", value: `cert-${id}` },
    { id: "ports", type: "NETWORKCONFIGURATION", value: '{"ports":[{"ipAddress":"192.0.2.7"}]}' },
  ];
  const machine = { asmGUID: `guid-${id}`, puppetCertName: `cert-${id}` };
  const resources = [{ id: "asm::server", parameters }];
  return { id, name: id, type: "SERVER", teardown: false, ...machine, resources };
}

export function templateRecord() {
  const volume = { id: "volume", name: "Volume", type: "STORAGE", teardown: true };
  const components = [server("s1"), server("s2"), volume];
  return { id: "t1", templateName: "Two Servers", unheardOf: { deep: "007" }, components };
}

/** It still carries the flags of an earlier scale-down. */
export function deploymentRecord() {
  const flags = { teardown: true, individualTeardown: true, retry: true };
  return { id: "d1", deploymentName: "web", ...flags, serviceTemplate: templateRecord() };
}

export function encode(format, root, record) {
  return documentOf(newDraft(format, root, record));
}

export function replyWith(format, root, record) {
  return { xml, json }[format](encode(format, root, record).reveal());
}
