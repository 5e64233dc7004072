import type { Appliance } from "../../config/appliances.ts";
import type { Message } from "../../slack/message.ts";
import type { Origin } from "../../slack/requests.ts";
import type { AuditEntry } from "../../store/audit.ts";
import type { Queries } from "../../store/store.ts";

/** What a call is about, for the audit trail. */
export type Subject = Pick<AuditEntry, "appliance" | "target" | "operation">;

/** One command or click, by someone who has passed its role check. */
export interface Call {
  user: string;
  origin: Origin;
  /** All appliances, or the one that `--on` names. */
  appliances: readonly Appliance[];
  dryRun: boolean;
  page: number;
  /** The command as typed, for buttons that run it again. Empty for a click. */
  text: string;
  /** Names what the call is about, so that a refusal is audited against it. */
  concerns(subject: Subject): void;
  /**
   * Makes the call's change to the store, once, even if the call is replayed after a crash. The
   * message that `change` returns is stored with it, and is what a replay answers.
   */
  once<T extends { answer: Message }>(change: (tx: Queries) => Promise<T>): Promise<T>;
  /** Work to do once the caller has been answered. A crash may skip it, so it needs a timer too. */
  afterwards(work: () => Promise<unknown>): void;
}

/** Nothing means that the answer took another form, such as a modal. Several are sent in order. */
export type Answer = Message | Message[] | undefined;
