import { reasonText } from "../../chat/changes/define-change.ts";
import { readTime } from "../../chat/changes/read-time.ts";
import { freeText, optionalText, phrase, toggle } from "../../chat/declare/arguments.ts";
import { defineCommand } from "../../chat/declare/command.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { QUICK_SILENCES, UNSILENCE } from "../../incidents/cards/buttons.ts";
import { firstNames } from "../../incidents/cards/labels.ts";
import { isLive } from "../../incidents/rules/standing.ts";
import { dryRunNote } from "../../operations/cards/answers.ts";
import type { Needs } from "../../operations/services.ts";
import { button, section } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import { join, md, time } from "../../slack/mrkdwn.ts";
import { isDirect } from "../../slack/requests.ts";
import type { StoredDevice } from "../../store/device-record.ts";
import type { Silence } from "../../store/silences.ts";
import type { Queries } from "../../store/store.ts";
import { DAY, positiveDuration } from "../../text/duration.ts";
import { newId } from "../../text/ids.ts";
import { Refusal } from "../../text/refusal.ts";
import { count } from "../../text/words.ts";
import { clickedIncident, coverage, incidentSubject } from "./incidents.ts";
import { mendedPattern } from "./mistyped-pattern.ts";
import { saveSilences } from "./save-silence.ts";
import { findTarget, incidentTarget, type Target, targetArgument } from "./target.ts";

const length = positiveDuration.refine((ms) => ms <= 365 * DAY, "It can be up to 365d.");

export const silence = defineCommand({
  name: "silence",
  group: "Health",
  summary: "Stops alerts for a while, now or in a maintenance window",
  role: "oncall",
  changes: true,
  args: {
    target: targetArgument("A device, chassis, deployment, pattern, appliance or incident's id"),
    for: phrase("2h", "How long", length),
    from: phrase("TIME", "When it starts, in your time zone", optionalText),
    anyway: toggle("Even a pattern that looks mistyped, as for devices that are still to come"),
    reason: freeText("Why, for the cards and the audit trail", reasonText.optional()),
  },
  examples: ["silence rack-01 --for 2h", "silence blade-* --for 4h --from 22:00 --reason New fans"],
  async run(services, call, { target: typed, for: duration, from, anyway, reason }) {
    const target = await findTarget(services, call, typed);
    if (!anyway) await refuseIfMistyped(services, target);
    const start = from === undefined ? undefined : await readTime(services, call.user, from);
    const made = {
      ...newSilence(target, call.user, start?.at ?? services.now(), duration),
      reason,
    };
    const span = md`${start ? `from ${start.echo} ` : ""}until ${time(made.endsAt)}`;
    const news = join([md`silenced ${span}.`, await reachOf(services, target)], " ");
    if (call.dryRun) return dryRunNote(md`*${target.label}* would be ${news}`);

    const text = md`🔕 *${target.label}* is ${news}`;
    const answer = message(text, [section(text, button(UNSILENCE, made.id))]);
    await call.once(async (tx) => {
      await saveSilences(services, tx, call, { action: "silence", silences: [made] });
      return { answer };
    });
    return answer;
  },
});

export const silenceButtons = QUICK_SILENCES.map(
  (spec): ButtonHandler => ({
    button: spec,
    role: "oncall",
    changes: true,
    subject: incidentSubject,
    async run(services, call, id) {
      const { answer } = await call.once(async (tx) => {
        const incident = await clickedIncident(tx, id);
        if (incident.closedAt !== undefined)
          throw new Refusal(
            "too-late",
            "That incident is closed. `/asm silence` works without one.",
          );
        // Two clicks would make two silences, and one click could not undo them.
        if (incident.members.filter(isLive).every((member) => member.silence))
          throw new Refusal(
            "too-late",
            "That is silenced already. Unsilence it first to change the end.",
          );
        const made = newSilence(incidentTarget(incident), call.user, services.now(), spec.length);
        await saveSilences(services, tx, call, { action: "silence", silences: [made] });
        return { answer: message(md`🔕 *${made.label}* is silenced until ${time(made.endsAt)}.`) };
      });
      return isDirect(call.origin) ? answer : undefined;
    },
  }),
);

function newSilence(target: Target, by: string, startsAt: number, duration: number): Silence {
  return { ...target, id: newId("sil"), by, startsAt, endsAt: startsAt + duration };
}

async function devicesOn(store: Queries, appliances: string[]): Promise<StoredDevice[]> {
  const fleets = await Promise.all(appliances.map((name) => store.devices.fleet(name)));
  return fleets.flatMap(({ all }) => all);
}

/** Whoever silences nothing by a slip goes on to pull a cable, and wakes someone. */
async function refuseIfMistyped({ store }: Needs<"store">, target: Target): Promise<void> {
  const { appliances, scope } = target;
  if (scope.kind !== "pattern") return;
  const devices = await devicesOn(store, appliances);
  if (devices.some(await coverage(store, scope))) return;
  const names = devices.flatMap(({ name, serviceTag }) => [name, serviceTag ?? []].flat());
  const glob = mendedPattern(scope.glob, names);
  if (!glob) return;
  const meant = devices.filter(await coverage(store, { kind: "pattern", glob }));
  const cause = `Nothing is silenced: \`${scope.glob}\` matches no device's name, tag or address.`;
  const near = `\`${glob}\` would cover ${count(meant.length, "device")}: ${firstNames(meant)}.`;
  const text = `${cause} ${near} For devices that are still to come, add \`--anyway\`.`;
  throw new Refusal("not-found", text, { meant: [{ name: glob }] });
}

/** Shows a pattern that is too wide, or mistyped, before it costs an alert. */
async function reachOf({ store }: Needs<"store">, { appliances, scope }: Target): Promise<string> {
  if (scope.kind === "appliance")
    return "That covers its being unreachable or unreadable. For its devices, silence the pattern `*`.";
  if (scope.kind === "incident") return "That covers what is on its card now.";
  const devices = (await devicesOn(store, appliances)).filter(await coverage(store, scope));
  if (devices.length === 0) return "⚠️ That covers no device just now.";
  if (scope.kind === "device" && devices.length === 1) return "";
  return `That covers ${count(devices.length, "device")}: ${firstNames(devices)}.`;
}
