import type { ButtonSpec } from "../slack/blocks.ts";
import { type Button, button } from "../slack/blocks.ts";
import type { Tracked } from "../store/deployment-record.ts";

// Each carries a deployment's key.
export const TEAR_DOWN: ButtonSpec = {
  id: "deployment.teardown",
  label: "Tear down",
  style: "danger",
};
export const RETRY: ButtonSpec = { id: "deployment.retry", label: "Retry", style: "primary" };
export const EXTEND: ButtonSpec = { id: "deployment.extend", label: "Extend", style: "primary" };
export const LOGS: ButtonSpec = { id: "deployment.logs", label: "Logs" };

export function tearDownButton({ key, name }: Tracked): Button {
  const text = `This requests that ${name} be destroyed and its servers wiped.`;
  return button(TEAR_DOWN, key, { title: "Tear it down?", text, yes: "Request teardown" });
}

export function retryButton({ key, name }: Tracked): Button {
  const text = `The appliance runs ${name} again, and may reinstall the servers that failed.`;
  return button(RETRY, key, { title: "Retry it?", text, yes: "Retry" });
}
