import { exactText, isObject, type JsonObject, writeJsonExactly } from "./json-text.ts";
import type { Fields, Part } from "./part.ts";

export class JsonPart implements Part {
  readonly format = "json";
  readonly #object: JsonObject;

  constructor(object: JsonObject) {
    this.#object = object;
  }

  text(name: string): string | undefined {
    const value = this.#object[name];
    return value === undefined || typeof value === "object" ? undefined : exactText(value);
  }

  parts(name: string): Part[] {
    const objects = [this.#object[name]].flat().filter(isObject);
    return objects.map((object) => new JsonPart(object));
  }

  names(): string[] {
    return Object.keys(this.#object);
  }

  set(fields: Fields): void {
    for (const [name, value] of Object.entries(fields)) {
      const alreadyEmpty = value === null && !(name in this.#object);
      if (value !== undefined && !alreadyEmpty) this.#object[name] = structuredClone(value);
    }
  }

  embed(name: string, part: Part): void {
    this.#object[name] = JsonPart.#copy(part);
  }

  append(name: string, part: Part): Part {
    const copy = JsonPart.#copy(part);
    this.#object[name] = [this.#object[name] ?? [], copy].flat();
    return new JsonPart(copy);
  }

  serialize(): string {
    return writeJsonExactly(this.#object);
  }

  static #copy(part: Part): JsonObject {
    if (!(part instanceof JsonPart)) throw new TypeError("XML cannot go inside a JSON document.");
    return structuredClone(part.#object);
  }
}
