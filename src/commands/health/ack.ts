import { positional, toggle } from "../../chat/declare/arguments.ts";
import type { Call } from "../../chat/declare/call.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { applianceNamed } from "../../config/appliances.ts";
import { incidentCardKey } from "../../incidents/announce.ts";
import { incidentBrief } from "../../incidents/cards/brief.ts";
import { ACKNOWLEDGE, UNACKNOWLEDGE } from "../../incidents/cards/buttons.ts";
import { subjectOf } from "../../incidents/cards/headline.ts";
import { firstNames } from "../../incidents/cards/labels.ts";
import { byUrgency } from "../../incidents/cards/row.ts";
import { review } from "../../incidents/review.ts";
import { acknowledge, lacksAck, unacknowledge } from "../../incidents/rules/acknowledge.ts";
import { isFailing } from "../../incidents/rules/standing.ts";
import { dryRunNote } from "../../operations/cards/answers.ts";
import type { Services } from "../../operations/services.ts";
import { type ButtonSpec, button, context, section } from "../../slack/blocks.ts";
import { calling, type Message, message } from "../../slack/message.ts";
import { type Mrkdwn, md, mention } from "../../slack/mrkdwn.ts";
import { isDirect } from "../../slack/requests.ts";
import type { Incident } from "../../store/incident-record.ts";
import type { Queries } from "../../store/store.ts";
import { Refusal } from "../../text/refusal.ts";
import { clickedIncident, incidentSubject, incidentsOf } from "./incidents.ts";
import { findTarget, type Target, targetText } from "./target.ts";

/** Acknowledging, or taking that back. */
interface Move {
  action: string;
  button: ButtonSpec;
  done: string;
  applies(incident: Incident): boolean;
  apply(incident: Incident, user: string, now: number): Incident;
  /** Why it applies to none of the incidents, though they are failing. */
  needless: string;
  /** What a bare command asks, and what it says where there is nothing to choose from. */
  question: string;
  none: string;
  reply(user: Mrkdwn, subject: string): Mrkdwn;
}

const ACK: Move = {
  action: "ack",
  button: ACKNOWLEDGE,
  done: "acknowledged",
  applies: ({ members }) => members.some(lacksAck),
  apply: acknowledge,
  needless: "That is acknowledged already. Its card says by whom.",
  question: "Which incident are you on?",
  none: "No open incident waits to be acknowledged.",
  reply: (user, subject) => md`👀 Acknowledged by ${user}, who is looking at *${subject}*.`,
};

const UNDO: Move = {
  action: "unack",
  button: UNACKNOWLEDGE,
  done: "taken back the acknowledgement of",
  applies: ({ members }) => members.some(({ ack }) => ack),
  apply: unacknowledge,
  needless: "That is not acknowledged, so there is nothing to undo.",
  question: "Which acknowledgement do you want to take back?",
  none: "No open incident is acknowledged.",
  reply: (user, subject) =>
    md`↩️ ${user} took back the acknowledgement. *${subject}* needs someone.`,
};

export const ack = defineCommand({
  name: "ack",
  aliases: ["acknowledge"],
  group: "Health",
  summary: "Says that you are on an incident, which stops its escalation",
  role: "oncall",
  changes: true,
  args: {
    target: positional(
      "TARGET",
      "An incident's id, or a device, deployment, pattern or appliance on it",
      targetText.optional(),
    ),
    undo: toggle("Takes the acknowledgement back"),
  },
  examples: ["ack", "ack rack-01", "ack rack-01 --undo"],
  async run(services, call, { target: typed, undo }) {
    const move = undo ? UNDO : ACK;
    const target = await namedTarget(services, call, typed);
    if (!target) return offer(services, call, move);
    if (!call.dryRun) return make(services, call, move, (tx) => incidentsOf(tx, target));
    const incidents = eligible(move, await incidentsOf(services.store, target));
    return dryRunNote(md`you would have ${move.done} *${namesOf(incidents)}*.`);
  },
});

export const ackButtons = [ACK, UNDO].map(
  (move): ButtonHandler => ({
    button: move.button,
    role: "oncall",
    changes: true,
    subject: incidentSubject,
    async run(services, call, id) {
      const answer = await make(services, call, move, async (tx) => [
        await clickedIncident(tx, id),
      ]);
      // Only a card, or Home, shows by itself that the click took.
      const isUnseen = isDirect(call.origin) || call.origin.surface === "private-message";
      return isUnseen ? answer : undefined;
    },
  }),
);

const EVERYTHING = /^(them )?(all|every(thing)?)( of them|( the)?( open)? (incident|alert)s?)?$/i;

/** `ack all` names nothing, unless something has that name: each incident needs its own someone. */
async function namedTarget(
  services: Services,
  call: Call,
  typed: string | undefined,
): Promise<Target | undefined> {
  if (typed === undefined) return undefined;
  return findTarget(services, call, typed).catch((error: unknown) => {
    if (error instanceof Refusal && error.code === "not-found" && EVERYTHING.test(typed))
      return undefined;
    throw error;
  });
}

const MOST_OFFERED = 8;

/** Without a target nothing is changed, even where there is only one to choose. */
async function offer(services: Services, call: Call, move: Move): Promise<Message> {
  const open = await services.store.incidents.open(call.appliances);
  const choices = byUrgency(
    open.filter((each) => each.members.some(isFailing) && move.applies(each)),
  );
  if (choices.length === 0)
    return message(md`${move.none} \`/asm health\` shows how things stand.`);
  const rows = choices
    .slice(0, MOST_OFFERED)
    .map(async (each) =>
      section(await incidentBrief(services, each), button(move.button, each.id)),
    );
  const more = choices.length - MOST_OFFERED;
  return message(move.question, [
    section(md`*${move.question}*`),
    await Promise.all(rows),
    more > 0 && context(`${more} more: \`/asm alerts\` lists them all.`),
  ]);
}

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
      const reply = message(move.reply(mention(user), subjectOf(incident)));
      await tx.outbox.reply(incidentCardKey(id), calling([], reply));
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
