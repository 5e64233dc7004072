import type { Rosters } from "../../access/teams.ts";
import type { Config } from "../../config/schema.ts";
import { lines } from "../../slack/blocks.ts";
import { message } from "../../slack/message.ts";
import type { Tracked } from "../../store/deployment-record.ts";
import type { Exception, Operation } from "../../store/operation-record.ts";
import { Refusal, type RefusalExtras } from "../../text/refusal.ts";
import type { Freeze } from "./freeze.ts";

/** Who holds what, and who is asking for more. */
export interface Lab {
  config: Config;
  now: number;
  rosters: Rosters;
  /** Those that exist, and the open operations, on every appliance. */
  deployments: readonly Tracked[];
  operations: readonly Operation[];
}

/** All that the rules judge by, read in one transaction. */
export interface Facts extends Lab {
  /** Those that cover the operation's appliance at the time that it would be sent. */
  freezes: readonly Freeze[];
}

/** A rule that a change would break. */
export interface Breach extends Exception {
  /** What the person can do instead, short of asking for an exception. */
  wayOn: string;
  /** It ends when servers are given back, so a deploy can wait that out in the queue. */
  isPassing?: boolean;
}

/** A refusal by one of the rules, or for lack of servers. */
export class Blocked extends Refusal {
  readonly by: Breach["rule"] | "servers";
  /** The queue would take it. */
  readonly mayWait: boolean;

  constructor(by: Blocked["by"], text: string, mayWait: boolean, extras?: RefusalExtras) {
    super(by === "servers" ? "invalid" : "policy", text, extras);
    this.by = by;
    this.mayWait = mayWait;
  }
}

/** Names each rule, its figures and the way on. */
export function refusalOf(breaches: readonly Breach[]): Blocked {
  const told = breaches.map(({ text, wayOn }) => `${text} ${wayOn}`);
  const exception = "To ask an approver for an exception, add `--override --reason TEXT`.";
  const mayWait = breaches.every(({ isPassing }) => isPassing);
  const text = [...told, exception].join(" ");
  const answer = message(text, lines([...told.map((each) => `⚠️ ${each}`), exception]));
  return new Blocked(
    breaches[0]?.rule ?? "quota",
    text,
    mayWait,
    told.length > 1 ? { answer } : {},
  );
}
