/// <reference lib="es2024.arraybuffer" />
import { tooLong } from "../limits.ts";

/** Where a reply's bytes go as they arrive. */
export interface Body {
  /** Tells how many are coming, where the reply says so. */
  reserve(bytes: number): void;
  add(chunk: Uint8Array): void;
  bytes(): Uint8Array<ArrayBuffer>;
}

const LARGE = 128 * 1024;

/**
 * A resizable buffer comes straight from the system, and goes back to it. After one large block
 * from glibc's `malloc` is freed, every thread keeps up to twice as much spare for good.
 */
function allocate(bytes: number): Uint8Array<ArrayBuffer> {
  if (bytes < LARGE) return new Uint8Array(bytes);
  return new Uint8Array(new ArrayBuffer(bytes, { maxByteLength: bytes }));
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
    const larger = allocate(Math.min(Math.max(bytes, this.#length * 2), this.#maxBytes));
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
