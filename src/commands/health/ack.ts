import { toggle } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { applianceNamed } from "../../config/appliances.ts";
import { incidentCardKey } from "../../incidents/announce.ts";
import { ACKNOWLEDGE, UNACKNOWLEDGE } from "../../incidents/cards/buttons.ts";
import { subjectOf } from "../../incidents/cards/headline.ts";
import { firstNames } from "../../incidents/cards/labels.ts";
import { review } from "../../incidents/review.ts";
import { acknowledge, lacksAck, unacknowledge } from "../../incidents/rules/acknowledge.ts";
import { isFailing } from "../../incidents/rules/standing.ts";
import { dryRunNote } from "../../operations/cards/answers.ts";
import type { Services } from "../../operations/services.ts";
import { calling, type Message, message } from "../../slack/message.ts";
import { type Mrkdwn, md, mention } from "../../slack/mrkdwn.ts";
import { isDirect } from "../../slack/requests.ts";
import type { Incident } from "../../store/incident-record.ts";
import type { Queries } from "../../store/store.ts";
import { Refusal } from "../../text/refusal.ts";
import { clickedIncident, incidentSubject, incidentsOf } from "./incidents.ts";
import { findTarget, targetArgument } from "./target.ts";

/** Acknowledging, or taking that back. */
interface Move {
  action: string;
  done: string;
  applies(incident: Incident): boolean;
  apply(incident: Incident, user: string, now: number): Incident;
  /** Why it applies to none of the incidents, though they are failing. */
  needless: string;
  reply(user: Mrkdwn): Mrkdwn;
}

const ACK: Move = {
  action: "ack",
  done: "acknowledged",
  applies: ({ members }) => members.some(lacksAck),
  apply: acknowledge,
  needless: "That is acknowledged already. Its card says by whom.",
  reply: (user) => md`👀 Acknowledged by ${user}.`,
};

const UNDO: Move = {
  action: "unack",
  done: "taken back the acknowledgement of",
  applies: ({ members }) => members.some(({ ack }) => ack),
  apply: unacknowledge,
  needless: "That is not acknowledged, so there is nothing to undo.",
  reply: (user) => md`↩️ ${user} took back the acknowledgement.`,
};

export const ack = defineCommand({
  name: "ack",
  aliases: ["acknowledge"],
  group: "Health",
  summary: "Says that you are on an incident, which stops its escalation",
  role: "oncall",
  changes: true,
  args: {
    target: targetArgument("An incident's id, or a device, deployment, pattern or appliance on it"),
    undo: toggle("Takes the acknowledgement back"),
  },
  examples: ["ack rack-01", "ack rack-01 --undo"],
  async run(services, call, { target: typed, undo }) {
    const move = undo ? UNDO : ACK;
    const target = await findTarget(services, call, typed);
    if (!call.dryRun) return make(services, call, move, (tx) => incidentsOf(tx, target));
    const incidents = eligible(move, await incidentsOf(services.store, target));
    return dryRunNote(md`you would have ${move.done} *${namesOf(incidents)}*.`);
  },
});

export const ackButtons = [ACK, UNDO].map(
  (move): ButtonHandler => ({
    button: move === ACK ? ACKNOWLEDGE : UNACKNOWLEDGE,
    role: "oncall",
    changes: true,
    subject: incidentSubject,
    async run(services, call, id) {
      const answer = await make(services, call, move, async (tx) => [
        await clickedIncident(tx, id),
      ]);
      return isDirect(call.origin) ? answer : undefined;
    },
  }),
);

async function make(
  services: Services,
  { user, origin: { channel }, once }: Call,
  move: Move,
  load: (tx: Queries) => Promise<Incident[]>,
): Promise<Message> {
  const { answer } = await once(async (tx) => {
    const incidents = eligible(move, await load(tx));
    for (const incident of incidents) {
      const { id, appliance } = incident;
      await tx.incidents.save(move.apply(incident, user, services.now()));
      const entry = { actor: user, action: move.action, outcome: "succeeded", channel };
      await tx.audit.add({ ...entry, appliance, target: subjectOf(incident), detail: id });
      await tx.outbox.redraw(incidentCardKey(id));
      await tx.outbox.reply(incidentCardKey(id), calling([], message(move.reply(mention(user)))));
    }
    for (const name of new Set(incidents.map(({ appliance }) => appliance)))
      await review(services, tx, applianceNamed(services.appliances, name));
    return { answer: message(md`You have ${move.done} *${namesOf(incidents)}*.`) };
  });
  return answer;
}

function eligible(move: Move, incidents: Incident[]): Incident[] {
  const failing = incidents.filter(({ members }) => members.some(isFailing));
  if (failing.length === 0)
    throw new Refusal("too-late", "Nothing on that incident is failing now.");
  const chosen = failing.filter(move.applies);
  if (chosen.length === 0) throw new Refusal("too-late", move.needless);
  return chosen;
}

function namesOf(incidents: Incident[]): string {
  return firstNames(incidents.map((incident) => ({ name: subjectOf(incident) })));
}
