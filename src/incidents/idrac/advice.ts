import type { RedfishError } from "../../redfish/index.ts";
import { quoted } from "../../text/words.ts";

const LOGIN = "Check idrac.username and idrac.password in the bot's config";

const ADVICE: Readonly<Partial<Record<RedfishError["kind"], string>>> = {
  login: LOGIN,
  paused: LOGIN,
  unreachable: "Check that it has power, and that the bot may reach its address",
  identity: "Check its address in the appliance",
  certificate: "Check idrac.port and idrac.tls in the bot's config",
};

/** Why a server's iDRAC could not be read, and what to do. It follows a colon. */
export function failureText({ kind, message }: RedfishError, device: string): string {
  const trust = `If that is expected, an admin can run \`/asm diagnose ${quoted(device)} --trust\``;
  const advice = kind === "untrusted" ? trust : ADVICE[kind];
  return advice ? `${message}. ${advice}` : message;
}
