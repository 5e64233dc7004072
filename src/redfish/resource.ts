import { z } from "zod";

/** Makes outside text fit to show. */
export type Mask = (text: string) => string;

const LONGEST_TEXT = 300;
const FILLER = /^(n\/a|not (available|applicable|specified)|unknown)$/i;

const fields = z.record(z.string(), z.unknown()).catch({});
const word = z.string().trim().min(1).optional().catch(undefined);
const number = z.number().optional().catch(undefined);

/**
 * A reply, or a piece of one. Firmwares differ in what they leave out, set to null or give another
 * type, so no read fails: it gives what is there. A path is written `Status/Health`.
 */
export class Resource {
  readonly #fields: Record<string, unknown>;
  readonly #mask: Mask;

  constructor(data: unknown, mask: Mask) {
    this.#fields = fields.parse(data);
    this.#mask = mask;
  }

  get link(): string | undefined {
    return this.word("@odata.id");
  }

  /** It holds more than a link to itself. */
  get isInline(): boolean {
    return Object.keys(this.#fields).some((key) => !key.startsWith("@odata."));
  }

  at(path: string): Resource {
    return new Resource(this.#value(path), this.#mask);
  }

  /** Whether something is linked or held there. */
  has(path: string): boolean {
    return this.all(path).length > 0;
  }

  /** Tells an empty list from none. */
  isList(path: string): boolean {
    return Array.isArray(this.#value(path));
  }

  all(path: string): Resource[] {
    const items = [this.#value(path)].flat().map((item) => new Resource(item, this.#mask));
    return items.filter((item) => item.isInline || item.link);
  }

  /** To decide by. Only `text` may be shown. */
  word(path: string): string | undefined {
    return word.parse(this.#value(path));
  }

  /** The first of these that says anything. */
  text(...paths: string[]): string | undefined {
    const found = paths.map((path) => this.word(path)).find((each) => each && !FILLER.test(each));
    return found && this.#mask(found).replace(/\s+/g, " ").slice(0, LONGEST_TEXT);
  }

  number(path: string): number | undefined {
    return number.parse(this.#value(path));
  }

  flag(path: string): boolean | undefined {
    return z.boolean().safeParse(this.#value(path)).data;
  }

  #value(path: string): unknown {
    const [first = "", ...rest] = path.split("/");
    return rest.reduce((value, key) => fields.parse(value)[key], this.#fields[first]);
  }
}
