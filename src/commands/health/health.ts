import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import { commandButton } from "../../chat/lists/command-button.ts";
import { hasFailed } from "../../deployments/labels.ts";
import { headline } from "../../incidents/cards/headline.ts";
import { affectedLabel } from "../../incidents/cards/labels.ts";
import { byUrgency } from "../../incidents/cards/row.ts";
import { lacksAck } from "../../incidents/rules/acknowledge.ts";
import type { Needs } from "../../operations/services.ts";
import { actions, context, lines } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { join, type Mrkdwn, md } from "../../slack/mrkdwn.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import type { Incident } from "../../store/incident-record.ts";
import { count } from "../../text/words.ts";
import { fleetBlocks } from "./fleet.ts";
import { troubleBlocks } from "./trouble.ts";

const INCIDENTS_SHOWN = 6;
const FAILURES_SHOWN = 5;

export const health = defineCommand({
  name: "health",
  group: "Health",
  summary: "Shows what is broken now, who is on it, and whose deployments it hits",
  role: "viewer",
  args: {},
  examples: ["health"],
  async run(services, call) {
    const { store, access } = services;
    const fleets = await Promise.all(call.appliances.map((each) => fleetBlocks(services, each)));
    const unhealthy = await unhealthyDevices(services, call);
    const incidents = byUrgency(await store.incidents.open(call.appliances));
    const silences = (await store.silences.current(call.appliances)).length;
    const canAck = incidents.length > 0 && (await access.holds(call.user, "oncall")) === "yes";
    const [only, ...others] = call.appliances;
    const on = only && others.length === 0 ? ` --on ${only.name}` : "";
    const showAll = { text: `devices --health red,yellow --sort health${on}` };
    return message(gist(incidents, unhealthy), [
      await troubleBlocks(services, incidents, unhealthy, { most: INCIDENTS_SHOWN, canAck }),
      lines([await failedDeployments(services, call)]),
      ...fleets,
      context(`${count(incidents.length, "open incident")} · ${count(silences, "silence")}`),
      actions([
        unhealthy.length > 1 &&
          (await commandButton(services, `All ${unhealthy.length} unhealthy`, showAll)),
        incidents.length > 0 &&
          (await commandButton(services, "Open incidents", { text: `alerts${on}` })),
      ]),
    ]);
  },
});

/** It claims no all-clear: the appliance may not have been read. */
function gist(incidents: readonly Incident[], unhealthy: readonly StoredDevice[]): string {
  const [worst, ...others] = incidents;
  if (!worst) {
    const devices =
      unhealthy.length > 0
        ? `, but ${count(unhealthy.length, "device is", "devices are")} unwell`
        : "";
    return `Fleet health: no incident is open${devices}.`;
  }
  const { icon, title } = headline(worst);
  const more = others.length > 0 ? `, and ${count(others.length, "more incident")}` : "";
  const unanswered = incidents.filter(({ members }) => members.some(lacksAck)).length;
  return `${icon} ${title}${more}.${unanswered > 0 ? ` ${unanswered} not acknowledged.` : ""}`;
}

async function unhealthyDevices({ store }: Needs<"store">, call: Call): Promise<StoredDevice[]> {
  const fleets = await Promise.all(call.appliances.map(({ name }) => store.devices.fleet(name)));
  return ["red", "yellow"].flatMap((worst) =>
    fleets.flatMap(({ all }) => all.filter(({ health }) => health === worst)),
  );
}

async function failedDeployments({ store }: Needs<"store">, call: Call): Promise<Mrkdwn | false> {
  const lists = await Promise.all(call.appliances.map(({ name }) => store.deployments.list(name)));
  const failed = lists.flatMap((list) => list.filter(hasFailed));
  const names = join(failed.slice(0, FAILURES_SHOWN).map(affectedLabel), ", ");
  const more = failed.length > FAILURES_SHOWN ? ` and ${failed.length - FAILURES_SHOWN} more` : "";
  return failed.length > 0 && md`❌ ${count(failed.length, "failed deployment")}: ${names}${more}`;
}
