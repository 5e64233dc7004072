import { Worker } from "node:worker_threads";
import { AsmError, badReply } from "../error.ts";
import type { Payload } from "../wire/payload.ts";
import type { ListName, RowOf } from "./row-schemas.ts";
import { decodeRows, type Row } from "./rows.ts";
import type { Job, Outcome } from "./worker.ts";

const OFF_THREAD_FROM_BYTES = 256 * 1024;

// Node 20 cannot start a worker from TypeScript, so unbuilt source decodes in place.
const IS_BUILT = import.meta.url.endsWith(".js");

interface Waiter {
  // The outcome's type follows the job's name, which a message cannot prove.
  settle(outcome: Outcome<never>): void;
}

interface Thread {
  worker: Worker;
  /** The worker answers in the order it was asked. */
  waiting: Waiter[];
}

/** Decodes list replies: large ones in a worker thread, which starts when first needed. */
export class RowDecoder {
  readonly #offThread: boolean;
  #thread: Thread | undefined;

  constructor(offThread: boolean) {
    this.#offThread = offThread && IS_BUILT;
  }

  /** It may take the payload's bytes away from the caller. */
  async decode<N extends ListName>(name: N, payload: Payload): Promise<Row<RowOf[N]>[]> {
    const { bytes, contentType } = payload;
    if (!this.#offThread || bytes.length < OFF_THREAD_FROM_BYTES) return decodeRows(name, payload);
    this.#thread ??= this.#start();
    const { worker, waiting } = this.#thread;
    const outcome = await new Promise<Outcome<RowOf[N]>>((settle) => {
      worker.postMessage({ name, bytes, contentType } satisfies Job, [bytes.buffer]);
      waiting.push({ settle });
      worker.ref();
    });
    if ("failure" in outcome) throw new AsmError(outcome.failure);
    return outcome.rows;
  }

  async close(): Promise<void> {
    await this.#thread?.worker.terminate();
  }

  #start(): Thread {
    const worker = new Worker(new URL("./worker.js", import.meta.url));
    const waiting: Waiter[] = [];
    worker.on("message", (outcome: Outcome<never>) => {
      waiting.shift()?.settle(outcome);
      if (waiting.length === 0) worker.unref();
    });
    // An error is followed by an exit, which answers whoever waits.
    worker.on("error", () => {});
    worker.on("exit", () => {
      this.#thread = undefined;
      const failure = badReply("was not read, because the decoding thread stopped").facts();
      for (const waiter of waiting) waiter.settle({ failure });
    });
    return { worker, waiting };
  }
}
