import type { Branch, Tree } from "./tree.ts";

/** What each node was last drawn from. Comparing with that spares what the visitor has changed. */
const drawn = new WeakMap<Node, Tree>();

function identity(tree: Tree | undefined): string {
  return typeof tree === "object" ? `${tree.tag} ${tree.attributes.key ?? ""}` : typeof tree;
}

function patchValue(element: Element, { attributes }: Branch, before: Branch["attributes"]): void {
  const { value = "" } = attributes;
  if (element instanceof HTMLInputElement) element.checked = "checked" in attributes;
  if (element instanceof HTMLSelectElement) element.value = value;
  const isTyped = element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement;
  if (isTyped && value !== (before.value ?? "") && element !== document.activeElement) {
    element.value = value;
  }
}

function patch(node: Node, tree: Tree): void {
  const previous = drawn.get(node);
  drawn.set(node, tree);
  if (typeof tree === "string") {
    if (previous !== tree) node.textContent = tree;
  } else if (node instanceof Element) {
    const before = typeof previous === "object" ? previous.attributes : {};
    for (const name of Object.keys(before)) {
      if (!(name in tree.attributes)) node.removeAttribute(name);
    }
    for (const [name, value] of Object.entries(tree.attributes)) {
      if (before[name] !== value) node.setAttribute(name, value);
    }
    patchChildren(node, tree.children);
    patchValue(node, tree, before);
  }
}

function create(tree: Tree): ChildNode {
  return typeof tree === "string" ? new Text() : document.createElement(tree.tag);
}

/** Keeps the nodes that it can, so that focus, scrolling and half-typed text survive a redraw. */
export function patchChildren(parent: Element, trees: Tree[]): void {
  const spare = [...parent.childNodes];
  const nodes = trees.map((tree) => {
    const index = spare.findIndex((node) => identity(drawn.get(node)) === identity(tree));
    const [node = create(tree)] = index < 0 ? [] : spare.splice(index, 1);
    patch(node, tree);
    return node;
  });
  for (const node of spare) node.remove();
  for (const [index, node] of nodes.entries()) {
    const occupant = parent.childNodes[index] ?? null;
    if (occupant !== node) parent.insertBefore(node, occupant);
  }
}
