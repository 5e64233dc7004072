import { configSchema } from "../../src/config/schema.ts";
import { incidentCard } from "../../src/incidents/cards/card.ts";
import { deploymentLine, replyFor } from "../../src/incidents/cards/replies.ts";
import { decide } from "../../src/incidents/rules/decide.ts";
import { observe } from "../../src/incidents/rules/observe.ts";
import { afterListing, afterSweep } from "../../src/incidents/rules/outage.ts";
import { rewind, stepBack } from "../../src/incidents/rules/rewind.ts";
import { isFailing } from "../../src/incidents/rules/standing.ts";
import { mentionsOf, parseContent } from "../../src/simulator/slack/index.ts";
import { fleetOf, withChanges } from "../../src/store/devices.ts";
import { MINUTE } from "../../src/text/duration.ts";
import { baseConfig } from "../support/company.ts";

const LAB = { url: "https://asm.invalid", username: "bot", password: "unused" };
const HEALTHY = { type: "rack_server", state: "ready", managed: true, compliance: "compliant" };

export const DEFAULTS = { escalate: undefined };
export const names = (length, prefix = "n") => Array.from({ length }, (_, at) => `${prefix}${at}`);
export const all = (ids, health) => Object.fromEntries(ids.map((id) => [id, health]));
/** Throws if Slack would refuse the message. */
export const pinged = (message) => mentionsOf(parseContent(message), new Map());

/**
 * The alert rules alone, on a clock in minutes. `said` gets a line for each message: the minute, the
 * reason and whom it mentions. Between steps, the rules run only at the deadlines that they ask for.
 * Nothing escalates unless a test gives tiers, or `DEFAULTS`.
 */
export class Timeline {
  said = [];
  messages = [];
  /** The ids of the incidents that have mentioned on-call. */
  paged = new Set();
  silences = [];
  deployments = [];
  isSlackDown = false;
  now = 0;
  watch = {};
  fleet = fleetOf([]);
  incidents = [];
  /** Sees each incident before it is stored, as paging does. */
  follow = (incident) => incident;
  /** How far the clock has been set from the true time, in which steps and `said` are given. */
  #offset = 0;
  #departed = [];
  #listed = new Map();
  #unposted = new Set();

  constructor(first = { a: "green" }, alerts = {}) {
    const config = { ...baseConfig(), appliances: { lab: LAB } };
    this.config = configSchema.parse({ ...config, alerts: { escalate: [], ...alerts } });
    this.see(0, first);
  }

  get open() {
    return this.incidents.filter(({ closedAt }) => closedAt === undefined);
  }

  card(index = 0) {
    return incidentCard(this.config, this.incidents[index]);
  }

  /** A sweep. Each change is a health, some fields, or null for a device that the list lacks. */
  see(minute, changes = {}, complete = true) {
    this.until(minute);
    for (const [id, change] of Object.entries(changes)) {
      const fields = typeof change === "string" ? { health: change } : change;
      const was = this.#listed.get(id) ?? { ...HEALTHY, id, name: id };
      if (change === null) this.#listed.delete(id);
      else this.#listed.set(id, { ...was, ...fields });
    }
    const listing = { items: [...this.#listed.values()], complete };
    const turnover = observe(this.fleet, listing, this.#departed, this.now);
    this.fleet = withChanges(this.fleet, turnover);
    this.#departed = turnover.departed ?? this.#departed;
    this.watch = afterListing(this.watch, complete, this.now);
    return this.#decide();
  }

  fail(minute, kind = "unreachable", message = "No answer.") {
    return this.swept(minute, "devices", { type: "failed", error: { kind, message } });
  }

  swept(minute, list, outcome) {
    this.until(minute);
    this.watch = afterSweep(this.watch, list, outcome, this.now);
    return this.#decide();
  }

  /** Sets the clock forward or back, just after a decision. */
  jump(minute, minutes) {
    this.until(minute).#decide();
    this.#offset += minutes * MINUTE;
    this.now += minutes * MINUTE;
    if (stepBack(this.watch, this.now) > 0) {
      const { devices, ...moved } = rewind({ ...this, devices: this.fleet.all }, this.now);
      Object.assign(this, moved, { fleet: fleetOf(devices) });
    }
    return this.#decide();
  }

  /** What a person does to every incident on which something fails. */
  act(minute, change) {
    this.until(minute);
    this.incidents = this.incidents.map((each) =>
      each.members.some(isFailing) ? change(each, "U0ONCALL", this.now) : each,
    );
    return this.#decide();
  }

  silence(minute, scope, { from = minute, to }) {
    this.until(minute);
    const span = { startsAt: this.#timeAt(from), endsAt: this.#timeAt(to) };
    this.silences.push({ id: `sil-${this.silences.length}`, by: "asm-bot", scope, ...span });
    return this.#decide();
  }

  until(minute) {
    while (this.watch.dueAt > this.now && this.watch.dueAt < this.#timeAt(minute)) {
      this.now = this.watch.dueAt;
      this.#decide();
    }
    this.now = this.#timeAt(minute);
    return this;
  }

  slackFails(minute) {
    this.until(minute).isSlackDown = true;
    return this.#decide();
  }

  slackReturns(minute) {
    this.until(minute).isSlackDown = false;
    for (const incident of this.incidents.filter(({ id }) => this.#unposted.delete(id)))
      this.#say(incident, { reason: "opened" });
    return this.#decide();
  }

  #timeAt(minute) {
    return minute * MINUTE + this.#offset;
  }

  #decide() {
    const { fleet, deployments, silences } = this;
    const seen = { appliance: "lab", fleet, deployments, silences, unposted: this.#unposted };
    const state = { watch: this.watch, incidents: this.open };
    const { watch, steps } = decide(state, seen, this.now, this.config.alerts);
    this.watch = watch;
    const byId = new Map(this.incidents.map((incident) => [incident.id, incident]));
    for (const { incident, effects } of steps) {
      byId.set(incident.id, this.follow(incident));
      for (const effect of effects) {
        if (effect.reason === "opened" && this.isSlackDown) this.#unposted.add(incident.id);
        else this.#say(incident, effect);
      }
    }
    this.incidents = [...byId.values()];
    return this;
  }

  #say(incident, effect) {
    const message = this.#messageOf(incident, effect);
    const reason = effect.reason === "opened" ? `${incident.kind} card` : effect.reason;
    const mentions = pinged(message).map((id) => `@${id.slice(2).toLowerCase()}`);
    if (mentions.includes("@oncall")) this.paged.add(incident.id);
    this.messages.push(message);
    this.said.push([(this.now - this.#offset) / MINUTE, reason, ...mentions].join(" "));
  }

  #messageOf(incident, effect) {
    if (effect.reason === "opened") return incidentCard(this.config, incident);
    if (effect.reason === "deployment-affected") return deploymentLine(effect);
    return replyFor(this.config, incident, effect);
  }
}
