import { setImmediate as nextTurn } from "node:timers/promises";
import { deserialize } from "node:v8";
import { Worker } from "node:worker_threads";
import { AsmError, badReply } from "../error.ts";
import type { Payload } from "../wire/payload.ts";
import type { ListName, RowOf } from "./row-schemas.ts";
import { decodeRows, type Row } from "./rows.ts";
import type { Job, Outcome } from "./worker.ts";

const OFF_THREAD_FROM_BYTES = 256 * 1024;
/** Only a worker that stops gives its memory back. */
const STOP_WHEN_IDLE_MS = 1000;

// Node 20 cannot start a worker from TypeScript, so unbuilt source decodes in place.
const IS_BUILT = import.meta.url.endsWith(".js");

interface Thread {
  worker: Worker;
  /** The worker answers in the order it was asked. */
  waiting: ((outcome: Outcome) => void)[];
}

/** Decodes list replies: large ones in a worker thread, which runs only while needed. */
export class RowDecoder {
  readonly #offThread: boolean;
  #thread: Thread | undefined;

  constructor(offThread: boolean) {
    this.#offThread = offThread && IS_BUILT;
  }

  /** It may take the payload's bytes away from the caller. */
  async decode<N extends ListName>(name: N, payload: Payload): Promise<Row<RowOf[N]>[]> {
    const { bytes, contentType, secrets } = payload;
    if (!this.#offThread || bytes.length < OFF_THREAD_FROM_BYTES) return decodeRows(name, payload);
    this.#thread ??= this.#start();
    const { worker, waiting } = this.#thread;
    const outcome = await new Promise<Outcome>((settle) => {
      worker.postMessage({ name, bytes, contentType, secrets } satisfies Job, [bytes.buffer]);
      waiting.push(settle);
      worker.ref();
    });
    if ("failure" in outcome) throw new AsmError(outcome.failure);
    const rows: Row<RowOf[N]>[] = [];
    for (const batch of outcome.batches) {
      rows.push(...deserialize(batch));
      await nextTurn();
    }
    return rows;
  }

  async close(): Promise<void> {
    await this.#thread?.worker.terminate();
  }

  #start(): Thread {
    const worker = new Worker(new URL("./worker.js", import.meta.url));
    const waiting: Thread["waiting"] = [];
    const retire = (): void => {
      if (this.#thread?.worker === worker) this.#thread = undefined;
    };
    const idle = setTimeout(() => {
      if (waiting.length > 0) return;
      retire();
      void worker.terminate();
    }, STOP_WHEN_IDLE_MS).unref();
    worker.on("message", (outcome: Outcome) => {
      waiting.shift()?.(outcome);
      if (waiting.length === 0) worker.unref();
      idle.refresh();
    });
    // An error is followed by an exit, which answers whoever waits.
    worker.on("error", () => {});
    worker.on("exit", () => {
      retire();
      const failure = badReply("was not read, because the decoding thread stopped").facts();
      for (const settle of waiting) settle({ failure });
    });
    return { worker, waiting };
  }
}
