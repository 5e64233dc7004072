/** Undoes what keyboards and pasting do to text. */
export function straighten(text: string): string {
  return text
    .replace(/[\u200B-\u200D\u2060\uFEFF]/g, "")
    .replace(/[\s\p{Cc}]/gu, " ")
    .replace(/[“”„‟]/g, '"')
    .replace(/[‘’‚‛]/g, "'")
    .normalize("NFC");
}

const tidy = (name: string): string =>
  /[^!-~]/.test(name) ? straighten(name).replace(/ +/g, " ").trim() : name;

/** The same for any two names that `matching` could take for one. */
export const loose = (name: string): string => tidy(name).toLowerCase();

/** The items that have exactly this name or, failing that, have it in another letter case. */
export function matching<T>(
  items: readonly T[],
  namesOf: (item: T) => (string | undefined)[],
  typed: string,
): T[] {
  for (const form of [String, tidy, loose]) {
    const wanted = form(typed);
    const matches = items.filter((item) =>
      namesOf(item).some((name) => name && form(name) === wanted),
    );
    if (matches.length > 0) return matches;
  }
  return [];
}

/** `In-use`, `in_use` and `inuse` are one keyword. */
export function isSameKeyword(a: string, b: string): boolean {
  const bare = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");
  return bare(a) === bare(b);
}
