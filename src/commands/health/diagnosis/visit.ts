import type { Call } from "../../../chat/declare/call.ts";
import { within } from "../../../chat/dispatch/within.ts";
import type { Appliance } from "../../../config/appliances.ts";
import { asSentence } from "../../../incidents/causes/words.ts";
import { failureText } from "../../../incidents/idrac/advice.ts";
import { causeFrom } from "../../../incidents/idrac/findings.ts";
import { recordCause } from "../../../incidents/idrac/record.ts";
import { isFailing } from "../../../incidents/rules/standing.ts";
import type { Needs, Services } from "../../../operations/services.ts";
import { type Idracs, RedfishError, type Server } from "../../../redfish/index.ts";
import { type Message, message } from "../../../slack/message.ts";
import { code, type Mrkdwn, md } from "../../../slack/mrkdwn.ts";
import type { StoredDevice } from "../../../store/device-record.ts";
import { SECOND } from "../../../text/duration.ts";
import { Refusal } from "../../../text/refusal.ts";
import { diagnosis } from "./view.ts";

export interface Subject {
  appliance: Appliance;
  device: StoredDevice;
  idracs: Idracs;
  server: Server;
}

const PATIENCE = 3 * SECOND;

/** Reads a server for someone who has asked. A card that it is failing on gets the news too. */
export async function visit(
  services: Services,
  call: Call,
  subject: Subject,
  trust: boolean,
): Promise<Message> {
  const { appliance, device, idracs, server } = subject;
  const incidents = await services.store.incidents.open([appliance]);
  const [place] = incidents.flatMap(({ id, members }) =>
    members.flatMap((member) =>
      member.id === device.id && isFailing(member) ? { id, member } : [],
    ),
  );
  try {
    const trusted = trust ? await pin(services, call, subject) : undefined;
    const reading = idracs.read(server, { withLog: true });
    if (!(await within(PATIENCE, reading))) {
      const wait = md`⏳ Reading the iDRAC of *${device.name}*. This can take a minute or two.`;
      await services.surfaces.respond(call.user, call.origin, message(wait));
    }
    const report = await reading;
    if (place) {
      const cause = causeFrom(report, place.member, services.now());
      await recordCause(services, appliance, { incident: place.id, member: device.id }, cause);
    }
    return diagnosis(device, report, trusted);
  } catch (error) {
    if (!(error instanceof RedfishError)) throw error;
    const text = `I could not read ${device.name}: ${failureText(error, device.name)}`;
    const details = error.fingerprint
      ? [`Its SHA-256 fingerprint is now ${error.fingerprint}.`]
      : [];
    throw new Refusal("unavailable", asSentence(text), { details });
  }
}

async function pin(
  { store }: Needs<"store">,
  { user, origin: { channel } }: Call,
  { appliance, device, idracs, server }: Subject,
): Promise<Mrkdwn> {
  const { shown, pinned } = await idracs.certificates(server);
  if (shown === pinned) return md`🔒 Its certificate was trusted already: ${code(shown)}`;
  // The trail comes first, so that no crash leaves a trusted certificate without a name to it.
  await store.audit.add({
    actor: user,
    action: "diagnose --trust",
    outcome: "succeeded",
    channel,
    appliance: appliance.name,
    target: device.name,
    detail: `Pinned ${shown}${pinned ? ` in place of ${pinned}` : ""}`,
  });
  await idracs.pin(server, shown);
  return md`🔒 Its certificate is now trusted: ${code(shown)}`;
}
