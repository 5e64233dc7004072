// A deploy writes its operation's id into the description. After a lost reply, that is how the bot
// tells its own deployment from someone else's of the same name.

const MARKER = /\(asm-bot (op-[0-9a-f]+)\)/;
const UNTIL_EDITED = "Deployed from Slack";

export function descriptionFor(operationId: string): string {
  return marked(UNTIL_EDITED, operationId);
}

export function operationIdIn(description: string | undefined): string | undefined {
  return description?.match(MARKER)?.[1];
}

export function marked(text: string, operationId: string | undefined): string {
  return operationId ? `${text} (asm-bot ${operationId})`.trim() : text;
}

export function unmarked(description = ""): string {
  return description.replace(MARKER, "").trim();
}

/** What a person wrote, if anything. */
export function ownWordsIn(description: string | undefined): string | undefined {
  const text = unmarked(description);
  return text === "" || text === UNTIL_EDITED ? undefined : text;
}

/** Wider than the marker itself, since an appliance may tidy the spaces or letters of a text. */
export function resemblesMarker(text: string): boolean {
  return /\(asmbotop/i.test(text.normalize("NFKC").replace(/[^\p{L}\p{N}(]/gu, ""));
}
