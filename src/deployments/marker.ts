// A deploy writes its operation's id into the description. After a lost reply, that is how the bot
// tells its own deployment from someone else's of the same name.

const MARKER = /\(asm-bot (op-[0-9a-f]+)\)/;

export function descriptionFor(operationId: string): string {
  return marked("Deployed from Slack", operationId);
}

export function operationIdIn(description: string | undefined): string | undefined {
  return description?.match(MARKER)?.[1];
}

export function marked(text: string, operationId: string | undefined): string {
  return operationId ? `${text} (asm-bot ${operationId})`.trim() : text;
}

/** What a person wrote. */
export function unmarked(description = ""): string {
  return description.replace(MARKER, "").trim();
}

/** Wider than the marker itself, since an appliance may tidy the spaces or letters of a text. */
export function resemblesMarker(text: string): boolean {
  return /\(asmbotop/i.test(text.normalize("NFKC").replace(/[^\p{L}\p{N}(]/gu, ""));
}
