export type Format = "xml" | "json";

export type Value = string | number | boolean | null | undefined | readonly Value[] | Fields;
export type Fields = { readonly [name: string]: Value };

/**
 * An editable piece of a document: an XML element or a JSON object. Whatever is not edited is
 * written back as it came.
 */
export interface Part {
  readonly format: Format;
  names(): string[];
  text(name: string): string | undefined;
  /** The items of a list, or the one part of that name. */
  parts(name: string): Part[];
  /** `undefined` leaves a field alone, and `null` empties it. */
  set(fields: Fields): void;
  /** Makes a copy of `part` the field called `name`. */
  embed(name: string, part: Part): void;
  /** Adds a copy of `part` to the list called `name`, and returns the copy. */
  append(name: string, part: Part): Part;
  serialize(): string;
}
