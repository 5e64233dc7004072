import { tooLong } from "../limits.ts";

/** Where a reply's bytes go as they arrive. */
export interface Body {
  /** Tells how many are coming, where the reply says so. */
  reserve(bytes: number): void;
  add(chunk: Uint8Array): void;
  bytes(): Uint8Array<ArrayBuffer>;
}

/**
 * Gathers a body in memory of its own, which can be handed to a worker. Each chunk is copied as
 * it comes, because joining 40 MB at the end would stall the event loop.
 */
export class BodyBuffer implements Body {
  readonly #maxBytes: number;
  #memory = new Uint8Array(0);
  #length = 0;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  reserve(bytes: number): void {
    if (bytes > this.#maxBytes) throw tooLong(this.#maxBytes);
    if (bytes <= this.#memory.length) return;
    const larger = new Uint8Array(Math.min(Math.max(bytes, this.#length * 2), this.#maxBytes));
    larger.set(this.bytes());
    this.#memory = larger;
  }

  add(chunk: Uint8Array): void {
    this.reserve(this.#length + chunk.length);
    this.#memory.set(chunk, this.#length);
    this.#length += chunk.length;
  }

  truncate(length: number): void {
    this.#length = length;
  }

  bytes(): Uint8Array<ArrayBuffer> {
    return this.#memory.subarray(0, this.#length);
  }
}
