import { toggle } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { authorize } from "../../chat/dispatch/authorize.ts";
import { find } from "../../chat/lists/find.ts";
import { type Appliance, applianceNamed } from "../../config/appliances.ts";
import { DIAGNOSE, RUNBOOK } from "../../incidents/cards/buttons.ts";
import { presentCause } from "../../incidents/causes/present.ts";
import { hasIdrac, serverOf } from "../../incidents/causes/servers.ts";
import { isFailing, rank } from "../../incidents/rules/standing.ts";
import type { Services } from "../../operations/services.ts";
import { context } from "../../slack/blocks.ts";
import type { Message } from "../../slack/message.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import type { Member } from "../../store/incident-record.ts";
import { Refusal } from "../../text/refusal.ts";
import { count, humanize } from "../../text/words.ts";
import { DEVICE, DEVICES } from "../devices/noun.ts";
import { clickedIncident, incidentSubject } from "./incidents.ts";

export const diagnose = defineCommand({
  name: "diagnose",
  group: "Health",
  summary: "Asks a server's iDRAC what is wrong: power, cooling, storage, memory and its log",
  role: "viewer",
  args: {
    device: DEVICE,
    trust: toggle("Accepts the certificate that its iDRAC shows now. Needs the admin role"),
  },
  examples: ["diagnose rack-01", "diagnose rack-01 --trust"],
  async run(services, call, { device: typed, trust }) {
    const { appliance, item } = await find(services, call, DEVICES, typed);
    if (trust) await authorize(services.access, call.user, "admin", "`/asm diagnose --trust`");
    return examine(services, call, appliance, item, trust);
  },
});

export const diagnoseButton: ButtonHandler = {
  button: DIAGNOSE,
  role: "viewer",
  subject: incidentSubject,
  async run(services, call, id) {
    const incident = await clickedIncident(services.store, id);
    const appliance = applianceNamed(services.appliances, incident.appliance);
    const { byId } = await services.store.devices.fleet(appliance.name);
    const [device, ...others] = incident.members
      .toSorted((a, b) => interest(b) - interest(a))
      .flatMap((member) => byId.get(member.id) ?? [])
      .filter(hasIdrac);
    if (!device) throw new Refusal("not-found", "No server of that card is in the inventory now.");
    const answer = await examine(services, call, appliance, device, false);
    if (others.length === 0) return answer;
    const rest = `The card has ${count(others.length, "more server")}`;
    const hint = context(`${rest}. \`/asm diagnose DEVICE\` reads any of them.`);
    return { ...answer, blocks: [...answer.blocks, hint] };
  },
};

/** Slack opens the link, and reports the click all the same. */
export const runbookButton: ButtonHandler = {
  button: RUNBOOK,
  role: "anyone",
  run: async () => undefined,
};

/** The worst first, and of those one with a known fault. */
function interest(member: Member): number {
  const hasFault = Boolean(presentCause(member)?.faults.length);
  return isFailing(member) ? 2 * rank(member.severity) + Number(hasFault) : 0;
}

async function examine(
  services: Services,
  call: Call,
  appliance: Appliance,
  device: StoredDevice,
  trust: boolean,
): Promise<Message> {
  const { name, type } = device;
  const instead = "`/asm device show DEVICE` has what the appliance knows.";
  if (!hasIdrac(device))
    throw new Refusal(
      "unsupported",
      `${name} has no iDRAC: its type is ${humanize(type)}. ${instead}`,
    );
  const idracs = services.idracs.get(appliance.name);
  if (!idracs) {
    const next = `An admin can add \`appliances.${appliance.name}.idrac\` to the bot's config.`;
    throw new Refusal(
      "unsupported",
      `I have no login for the iDRACs of ${appliance.name}. ${next}`,
    );
  }
  const server = serverOf(device, (await services.store.devices.fleet(appliance.name)).byId);
  if (!server) {
    const lack = `The appliance gives no address or no service tag for ${name}`;
    throw new Refusal("unreadable", `${lack}, and I need both. Discover it again.`);
  }
  const { visit } = await import("./diagnosis/visit.ts");
  return visit(services, call, { appliance, device, idracs, server }, trust);
}
