import type { AlertPolicy } from "../../config/alerts.ts";
import type { Tracked } from "../../store/deployment-record.ts";
import type { Fleet } from "../../store/devices.ts";
import type { Affected, Incident, Member, Notice } from "../../store/incident-record.ts";
import type { OpenAlert } from "../../store/open-alerts.ts";
import type { Silence } from "../../store/silences.ts";
import type { Watch } from "../../store/watches.ts";
import type { OwnAlerts } from "./own-alerts.ts";
import type { CurrentId } from "./succession.ts";

/** What is remembered of one appliance. */
export interface State {
  watch: Watch;
  incidents: readonly Incident[];
}

export type Hosted = Pick<Tracked, "key" | "name" | "owner" | "deviceIds" | "run">;

/** What is known of it now. */
export interface Observation {
  appliance: string;
  fleet: Fleet;
  deployments: readonly Hosted[];
  silences: readonly Silence[];
  /** The incidents whose cards Slack does not have yet. */
  unposted: ReadonlySet<string>;
  /** PowerFlex's own, where they are known. */
  alerts?: readonly OpenAlert[] | undefined;
}

/** What every rule may consult. */
export interface Context extends Observation {
  watch: Watch;
  clock: Clock;
  policy: AlertPolicy;
  currentId: CurrentId;
  ownAlerts: OwnAlerts | undefined;
  /** The deployments that run on a device. */
  hostedOn(deviceId: string): readonly Hosted[];
}

export type AlertReason = "worsened" | "silence-ended" | "rearmed" | "new-failure";

/** Something to say, named by the reason for saying it. */
export type Effect =
  | { reason: "opened" }
  | { reason: "closed" }
  | { reason: AlertReason | Notice | "silenced"; members: Member[] }
  | { reason: "escalated"; tiers: AlertPolicy["escalate"] }
  | {
      reason: "deployment-affected";
      deployment: Affected;
      members: Member[];
      mentionsOwner: boolean;
    };

/** An incident as a rule leaves it, and what that rule has to say. */
export interface Step {
  incident: Incident;
  effects: Effect[];
}

/** The time of one decision. It notes each deadline that is asked about, to be back for the next. */
export class Clock {
  readonly now: number;
  #dueAt: number | undefined;

  constructor(now: number) {
    this.now = now;
  }

  get dueAt(): number | undefined {
    return this.#dueAt;
  }

  /** For what waits on something other than time. */
  askAgainSoon(): void {
    this.#dueAt = this.now;
  }

  hasReached(deadline: number): boolean {
    if (this.now >= deadline) return true;
    this.#dueAt = Math.min(this.#dueAt ?? deadline, deadline);
    return false;
  }
}
