import type { Fields, Part, Value } from "./part.ts";
import { isElement, isNil, writeXml, type XmlElement } from "./xml-tree.ts";

/** Lists are unwrapped: the element repeats once for each item. */
function elementsOf(name: string, value: Value): XmlElement[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => elementsOf(name, item));
  const children =
    typeof value === "object"
      ? Object.entries(value).flatMap(([field, inner]) => elementsOf(field, inner))
      : [String(value)];
  return [{ name, attributes: {}, children }];
}

export class XmlPart implements Part {
  readonly format = "xml";
  readonly #element: XmlElement;

  constructor(element: XmlElement) {
    this.#element = element;
  }

  text(name: string): string | undefined {
    const [element] = this.#named(name);
    return element?.children.filter((node) => !isElement(node)).join("");
  }

  parts(name: string): Part[] {
    return this.#named(name).map((element) => new XmlPart(element));
  }

  names(): string[] {
    return [...new Set(this.#element.children.filter(isElement).map(({ name }) => name))];
  }

  set(fields: Fields): void {
    for (const [name, value] of Object.entries(fields)) {
      if (value !== undefined) this.#replace(name, elementsOf(name, value));
    }
  }

  embed(name: string, part: Part): void {
    this.#replace(name, [XmlPart.#copy(name, part)]);
  }

  append(name: string, part: Part): Part {
    const copy = XmlPart.#copy(name, part);
    this.#replace(name, [...this.#named(name), copy]);
    return new XmlPart(copy);
  }

  serialize(): string {
    return `<?xml version="1.0" encoding="UTF-8"?>${writeXml(this.#element)}`;
  }

  #named(name: string): XmlElement[] {
    const elements = this.#element.children.filter(isElement);
    return elements.filter((element) => element.name === name && !isNil(element));
  }

  /** The new elements take the place of the old, as a schema may fix their order. */
  #replace(name: string, elements: XmlElement[]): void {
    const { children } = this.#element;
    const kept = children.filter((node) => !isElement(node) || node.name !== name);
    const place = children.findIndex((node) => isElement(node) && node.name === name);
    this.#element.children = kept.toSpliced(place < 0 ? kept.length : place, 0, ...elements);
  }

  static #copy(name: string, part: Part): XmlElement {
    if (!(part instanceof XmlPart)) throw new TypeError("JSON cannot go inside an XML document.");
    return { ...structuredClone(part.#element), name };
  }
}
