import { Malformed, problemAt, Refusal } from "../refusal.ts";
import type { Workspace } from "./workspace.ts";

const LIFETIME_MS = 3000;

export interface Triggers {
  issue(userId: string, deliveries: number): string;
  /** Uses a trigger up, and returns the user it was issued for. */
  exchange(id: string): string;
}

interface Trigger {
  userId: string;
  issuedAt: number;
  deliveries: number;
  uses: number;
}

export function createTriggers(workspace: Workspace): Triggers {
  const triggers = new Map<string, Trigger>();
  return {
    issue(userId, deliveries) {
      const id = workspace.newId("trigger.");
      triggers.set(id, { userId, issuedAt: workspace.now(), deliveries, uses: 0 });
      return id;
    },
    exchange(id) {
      const trigger = triggers.get(id);
      if (!trigger) throw new Malformed("invalid_trigger_id", problemAt(["trigger_id"], "unknown"));
      if (workspace.now() - trigger.issuedAt > LIFETIME_MS) throw new Refusal("expired_trigger_id");
      trigger.uses += 1;
      if (trigger.uses === 1) return trigger.userId;
      // An app that was handed the payload twice is not to blame for trying twice.
      if (trigger.uses <= trigger.deliveries) throw new Refusal("exchanged_trigger_id");
      throw new Malformed("exchanged_trigger_id", problemAt(["trigger_id"], "already used"));
    },
  };
}
