import { type Block, context, header } from "../../slack/blocks.ts";

const DIVIDER: Block = { type: "divider" };

export interface Panel<T> {
  title: string;
  items: readonly T[];
  /** Home takes 100 blocks in all. */
  most: number;
  /** Said when there are none. */
  empty: string;
  /** What lists them all. */
  command: string;
  /** Draws a line between items, so that it is plain whose buttons are whose. */
  isRuled?: boolean;
  draw(item: T): Promise<Block[]>;
}

export async function panel<T>(spec: Panel<T>): Promise<Block[]> {
  const { title, items, most, empty, command, isRuled, draw } = spec;
  if (items.length === 0) return [header(title), context(empty)];
  const shown = await Promise.all(items.slice(0, most).map(draw));
  const more = items.length - shown.length;
  const rest = more > 0 ? [context(`${more} more: \`/asm ${command}\` lists them.`)] : [];
  const body = shown.flatMap((blocks, index) =>
    isRuled && index > 0 ? [DIVIDER, ...blocks] : blocks,
  );
  return [header(title), ...body, ...rest];
}
