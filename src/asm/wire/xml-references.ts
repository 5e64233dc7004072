const NAMED = new Map([
  ["&amp;", "&"],
  ["&lt;", "<"],
  ["&gt;", ">"],
  ["&quot;", '"'],
  ["&apos;", "'"],
]);
const LAST_CODE_POINT = 0x10ffff;

/** What `&lt;`, `&#233;` or `&#xE9;` stands for. */
export function characterOf(reference: string): string | undefined {
  const digits = /^&#(\d+|x[\da-fA-F]+);$/.exec(reference)?.[1];
  if (digits === undefined) return NAMED.get(reference);
  const code = Number(`0${digits}`);
  return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : undefined;
}
