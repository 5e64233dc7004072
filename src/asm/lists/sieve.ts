import { hash } from "node:crypto";
import { badReply } from "../error.ts";
import { LIMITS, tooLong, tooMany } from "../limits.ts";
import { type Body, BodyBuffer } from "../transport/body-buffer.ts";
import { ItemScanner } from "./item-scanner.ts";

const OPENING_BRACKET = 0x5b;

/** Rows by the digest of the bytes that they were decoded from. */
export type Known<R> = ReadonlyMap<string, R>;

/**
 * Gathers a JSON array, less the items whose bytes are known from an earlier reply. What stays is
 * an array still, valid or not as the whole was. The last item always stays: no comma ends it.
 */
export class Sieve<R> implements Body {
  readonly #known: Known<R>;
  readonly #seen: Map<string, R>;
  readonly #kept = new BodyBuffer(LIMITS.listBytes);
  readonly #scanner = new ItemScanner();
  /** For each item so far, its known row, or the digest of one that is still to be decoded. */
  readonly #slots: ({ row: R } | string)[] = [];
  #received = 0;
  #isArray = false;
  #itemStart = 1;

  /** Every row is noted in `seen`, to be known next time. */
  constructor(known: Known<R>, seen: Map<string, R>) {
    this.#known = known;
    this.#seen = seen;
  }

  reserve(bytes: number): void {
    if (bytes > LIMITS.listBytes) throw tooLong(LIMITS.listBytes);
    if (this.#known.size === 0) this.#kept.reserve(bytes);
  }

  add(chunk: Uint8Array): void {
    if (this.#received === 0) this.#isArray = chunk[0] === OPENING_BRACKET;
    this.#received += chunk.length;
    if (this.#received > LIMITS.listBytes) throw tooLong(LIMITS.listBytes);
    let from = 0;
    for (const end of this.#isArray ? this.#scanner.endsIn(chunk) : []) {
      this.#kept.add(chunk.subarray(from, end));
      this.#sift();
      from = end;
    }
    this.#kept.add(chunk.subarray(from));
  }

  bytes(): Uint8Array<ArrayBuffer> {
    return this.#kept.bytes();
  }

  /** Puts the known rows back among those decoded from `bytes`. */
  restore(decoded: readonly R[]): R[] {
    const fresh = decoded.values();
    const next = (): R => {
      const { done, value } = fresh.next();
      if (done) throw badReply("is not valid JSON");
      return value;
    };
    const rows = this.#slots.map((slot) => {
      if (typeof slot !== "string") return slot.row;
      const row = next();
      this.#seen.set(slot, row);
      return row;
    });
    return rows.length > 0 ? [...rows, next()] : [...decoded];
  }

  #sift(): void {
    // The comma promises one more row after this one.
    if (this.#slots.length + 2 > LIMITS.listRows) throw tooMany();
    const kept = this.#kept.bytes();
    const digest = hash("sha256", kept.subarray(this.#itemStart), "base64");
    const row = this.#known.get(digest);
    if (row === undefined) {
      this.#slots.push(digest);
      this.#itemStart = kept.length;
    } else {
      this.#slots.push({ row });
      this.#seen.set(digest, row);
      this.#kept.truncate(this.#itemStart);
    }
  }
}
