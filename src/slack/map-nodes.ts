/** `place` is the key that the node, or its array, stands under. Undefined means: look inside. */
type Replace = (node: Readonly<Record<string, unknown>>, place: string) => object | undefined;

/** A copy of a tree of blocks, with some of its objects replaced. */
export function mapNodes(node: unknown, replace: Replace, place = ""): unknown {
  if (typeof node !== "object" || node === null) return node;
  if (Array.isArray(node)) return node.map((each) => mapNodes(each, replace, place));
  const copy: Record<string, unknown> = { ...node };
  const replaced = replace(copy, place);
  if (replaced) return replaced;
  for (const key in copy) copy[key] = mapNodes(copy[key], replace, key);
  return copy;
}
