/** Shortens a long result aloud. `more` is the command that shows the rest. */
export function atMost(all: string[], most: number, more: string): string[] {
  if (all.length <= most) return all;
  return [...all.slice(0, most), `and ${all.length - most} more (\`${more}\`)`];
}
