/**
 * Operators may give the slash command any name. The code always writes it as "`/asm status`", at
 * the start of a code span, and that form alone is renamed as the text leaves.
 */
export const DEFAULT_COMMAND = "/asm";
export const LONGEST_COMMAND_NAME = 32;

const WRITTEN = /(?<!`)`\/asm(?=[ `…])/g;
/** Unseen, and gone again before anyone reads it. */
const SHIELDED = "`\u2060/asm";

export function renameCommand(text: string, command: string): string {
  return text.replace(WRITTEN, () => `\`${command}`).replaceAll(SHIELDED, "`/asm");
}

/** For a person's own words, which are never renamed. */
export function asWritten(text: string): string {
  return text.replace(WRITTEN, SHIELDED);
}

/** How long the text can become, whatever the command is called. */
export function lengthRenamed(text: string): number {
  const growth = LONGEST_COMMAND_NAME - DEFAULT_COMMAND.length;
  return text.length + growth * (text.match(WRITTEN)?.length ?? 0);
}
