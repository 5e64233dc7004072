/** Tells apart things that share a label. */
export interface Which {
  /** Counts from 0. */
  nth?: number;
  blockId?: string;
  actionId?: string;
}

interface Candidate {
  label: string;
  blockId: string;
  element: { action_id: string };
}

export function pick<T extends Candidate>(noun: string, all: T[], label: string, which: Which): T {
  const { nth = 0, blockId, actionId } = which;
  const found = all.filter(
    (one) =>
      one.label === label &&
      (blockId ?? one.blockId) === one.blockId &&
      (actionId ?? one.element.action_id) === one.element.action_id,
  )[nth];
  if (found) return found;
  const labels = all.map((one) => `"${one.label}"`).join(", ") || "none";
  const position = nth > 0 ? ` at index ${nth}` : "";
  throw new Error(`There is no ${noun} "${label}"${position}. Those shown are: ${labels}.`);
}
