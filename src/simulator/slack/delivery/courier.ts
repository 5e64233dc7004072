import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../refusal.ts";
import { recordIfMalformed, type Workspace } from "../workspace/workspace.ts";
import type { Envelope, Transport } from "./envelope.ts";

const ACK_DEADLINE_MS = 3000;

/** What a person is told when the app is not there, or takes more than 3 s. */
export class NotAcknowledged extends Error {
  readonly code = "not_acknowledged";
}

export interface Courier {
  transport: Transport;
  ackDelayMs: number;
  /**
   * Hands a payload to the app, and its acknowledgement's payload to `apply`.
   * Resolves to the milliseconds that the acknowledgement took.
   */
  deliver(envelope: Envelope, apply?: (ack: unknown) => void): Promise<number>;
}

/** Bolt sends `{}` over a socket where it sends nothing over HTTP. */
function carried(ack: unknown): unknown {
  if (typeof ack === "string") return ack === "" ? undefined : { text: ack };
  return ack && Object.keys(ack).length > 0 ? ack : undefined;
}

export function createCourier(workspace: Workspace, transport: Transport): Courier {
  async function send(envelope: Envelope, source: string): Promise<unknown> {
    const deadline = new AbortController();
    const late = (): void => deadline.abort(new Error(`${ACK_DEADLINE_MS} ms passed`));
    const timer = setTimeout(late, ACK_DEADLINE_MS);
    try {
      return carried(await courier.transport(envelope, deadline.signal));
    } catch (cause) {
      const why = cause instanceof Error ? cause.message : String(cause);
      const code = deadline.signal.aborted ? "operation_timeout" : "dispatch_failed";
      workspace.violations.push({ kind: "unacknowledged", source, code, problems: [why] });
      throw new NotAcknowledged(`The app did not acknowledge ${source}: ${why}.`, { cause });
    } finally {
      clearTimeout(timer);
    }
  }

  const courier: Courier = {
    transport,
    ackDelayMs: 0,
    async deliver(envelope, apply) {
      const source = String(envelope.payload.type ?? envelope.type);
      const started = performance.now();
      try {
        const ack = await send(envelope, source);
        const ackMs = performance.now() - started;
        if (courier.ackDelayMs > 0) await sleep(courier.ackDelayMs);
        apply?.(ack);
        return ackMs;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        recordIfMalformed(workspace, source, error);
        const detail = `${error.code} ${JSON.stringify(error.extra)}`;
        throw new Error(`Slack refused the acknowledgement of ${source}: ${detail}`);
      } finally {
        workspace.changes.emit("change");
      }
    },
  };
  return courier;
}
