const QUOTE = 0x22;
const COMMA = 0x2c;
const OPENING_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSING_BRACKET = 0x5d;
const OPENING_BRACE = 0x7b;
const CLOSING_BRACE = 0x7d;

/** Finds where the items of a JSON array end, as its UTF-8 bytes arrive. It validates nothing. */
export class ItemScanner {
  #depth = 0;
  #isInString = false;
  /** 1 if the last chunk ended in a backslash, whose escaped byte is still to come. */
  #toSkip = 0;

  /** The offset after each of the chunk's commas that parts two items. */
  endsIn(chunk: Uint8Array): number[] {
    const ends: number[] = [];
    const { length } = chunk;
    let at = this.#toSkip;
    while (at < length) {
      if (this.#isInString) {
        while (at < length && chunk[at] !== QUOTE) at += chunk[at] === BACKSLASH ? 2 : 1;
        if (at >= length) break;
      }
      const byte = chunk[at++];
      if (byte === QUOTE) this.#isInString = !this.#isInString;
      else if (byte === OPENING_BRACE || byte === OPENING_BRACKET) this.#depth++;
      else if (byte === CLOSING_BRACE || byte === CLOSING_BRACKET) this.#depth--;
      else if (byte === COMMA && this.#depth === 1) ends.push(at);
    }
    this.#toSkip = at - length;
    return ends;
  }
}
