import { type Block, preformatted } from "../slack/blocks.ts";
import type { StoredLogLine } from "../store/deployment-record.ts";
import { pack } from "../text/pack.ts";
import { clip } from "../text/words.ts";

const LONGEST_LINE = 2800;

/** `14:03:27 ERROR The server did not start.`, in UTC. */
export function logText({ level, message, at }: StoredLogLine): string {
  const clock = at === undefined ? "" : `${new Date(at).toISOString().slice(11, 19)} `;
  const label = level === "info" ? "" : `${level.toUpperCase()} `;
  return clip(`${clock}${label}${message}`, LONGEST_LINE);
}

export function logBlocks(lines: readonly string[]): Block[] {
  const boxes = pack(lines, { size: LONGEST_LINE, sizeOf: (line) => line.length + 1 });
  return boxes.map((box) => preformatted(box.join("\n")));
}
