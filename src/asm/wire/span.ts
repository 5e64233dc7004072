/** A stretch of a text: from its first character to the one after its last. */
export type Span = [start: number, end: number];
