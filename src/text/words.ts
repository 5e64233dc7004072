/** `1 server`, `2 servers`. */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount} ${amount === 1 ? singular : plural}`;
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** An appliance's enum value as words: `in_progress` is `in progress`. */
export function humanize(value: string): string {
  return value.replaceAll("_", " ");
}

/** Shortens to `limit` UTF-16 units, with an ellipsis where it cut. */
export function clip(text: string, limit: number): string {
  if (text.length <= limit) return text;
  return `${text.slice(0, limit - 1).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

/** Long names tend to differ at either end, so this drops the middle. */
export function clipMiddle(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const tail = text.slice(-Math.floor(limit / 2)).replace(/^[\uDC00-\uDFFF]/, "");
  return clip(text, limit - tail.length) + tail;
}

/** A name as it must be typed in a command. */
export function quoted(name: string): string {
  if (/^[\p{L}\p{N}_$][^\s"*`]*$/u.test(name)) return name;
  return name.includes('"') ? `'${name}'` : `"${name}"`;
}

/** Orders names as people do: `web2` before `web10`, in any letter case. */
export const compareNames = new Intl.Collator("en", { numeric: true }).compare;

/** Shortens a long result aloud. `more` is the command that shows the rest. */
export function atMost(all: string[], most: number, more: string): string[] {
  if (all.length <= most) return all;
  return [...all.slice(0, most), `and ${all.length - most} more (\`${more}\`)`];
}
