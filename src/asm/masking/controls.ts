// biome-ignore-all lint/suspicious/noControlCharactersInRegex: finding them is the point

const SEQUENCES = [
  // Colours and cursor movements.
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]/,
  // Window titles, links and the other sequences that carry a text.
  /(?:\x1b[\]PX^_]|\x9d)[^\x07\x1b\x9c\x9d\n]*(?:\x07|\x1b\\|\x9c)/,
  /\x1b(?:[()][0-~]|[78=>Mc])/,
  // A colour code whose escape Ruby, JSON, syslog, a terminal or XML has spelt out or replaced.
  /(?:\\e|\\033|\\x1[bB]|\\u001[bB]|#033|\^\[|&#(?:27|x1[bB]);|[\u241b\ufffd])\[[\d;]*[mK]/,
  // All controls but tabs and line ends, and the invisible marks that reorder or split a text.
  /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u200b\u202a-\u202e\u2066-\u2069\ufeff]/,
];

const ANY_SEQUENCE = new RegExp(SEQUENCES.map(({ source }) => source).join("|"), "g");

export function withoutControls(text: string): string {
  return text.replace(ANY_SEQUENCE, "");
}
