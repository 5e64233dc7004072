import { randomUUID } from "node:crypto";
import { expect } from "vitest";

export const basic = (user, secret) => `Basic ${btoa(`${user}:${secret}`)}`;

function inPython(value) {
  if (typeof value === "boolean") return value ? "True" : "False";
  return typeof value === "number" ? String(value) : value;
}

function asPut(body) {
  const kept = Object.entries(body).filter(([, value]) => value !== null);
  return Object.fromEntries(kept.map(([field, value]) => [field, inPython(value)]));
}

/** Makes each call as PyPowerFlex 1.14.1 is known to, and is as strict about the statuses. */
export function dellSdk({ appliance: { username, password }, send }) {
  const step = async (status, method, path, authorization, body) => {
    const reply = await send(method, path, body, { accept: "*/*", authorization });
    expect(reply.status, `${method} ${path}: ${reply.text.slice(0, 300)}`).toBe(status);
    return status === 204 ? undefined : JSON.parse(reply.text);
  };
  return async (method, path, body) => {
    const token = await step(200, "GET", "/api/login", basic(username, password));
    expect(await step(200, "GET", "/api/version", basic(username, token))).toBe("4.5");
    const login = await step(200, "POST", "/rest/auth/login", "", { username, password });
    const bearer = `Bearer ${login.access_token}`;
    const [status, sent] = [method === "DELETE" ? 204 : 200, method === "PUT" ? asPut(body) : body];
    const result = await step(status, method, `/api${path}`, bearer, sent);
    await step(204, "POST", "/rest/auth/logout", bearer, { refresh_token: login.refresh_token });
    return result;
  };
}

const KEPT = /^(razor_image|scaleio_role|(scaleio|compression|replication)_enabled)$/;
const IDENTITY = "identifier asmGUID puppetCertName osPuppetCertName managementIpAddress";

/** A scale-up, as Ansible writes it. */
export function grownByOneServer(deployment) {
  const { components } = deployment.serviceTemplate;
  const id = randomUUID();
  const copy = structuredClone(components.find(({ type }) => type === "SERVER"));
  for (const field of IDENTITY.split(" ")) copy[field] = null;
  for (const parameter of copy.resources.find((it) => it.id === "asm::server")?.parameters ?? []) {
    if (!KEPT.test(parameter.id)) Object.assign(parameter, { guid: null, value: null });
  }
  components.push({ ...copy, id, name: id, brownfield: false });
  return { ...deployment, scaleup: true, retry: true };
}
