import { askedFields, type Field } from "../../templates/fields.ts";
import type { Draft } from "../draft.ts";
import { bytesOfInput } from "./field-input.ts";

/** A modal holds 100 blocks. The rest are for the picker, the name, the lease and notes. */
const BLOCKS_A_PAGE = 88;
/** A modal holds 250 kB. The rest is for those, for headings and for what is typed. */
const BYTES_A_PAGE = 150_000;

export interface FormPage {
  fields: Field[];
  /** Where the next page starts, if there is one. */
  next: number | undefined;
}

/** A page is anchored at a field of the template, so switching fields on or off skips none. */
export function pageOf({ template, values, pages }: Draft): FormPage {
  const all = template?.fields ?? [];
  const positions = new Map(all.map(({ key }, index) => [key, index]));
  const positionOf = ({ key }: Field): number => positions.get(key) ?? 0;
  const ahead = askedFields(all, values).filter(
    (field) => positionOf(field) >= (pages.at(-1) ?? 0),
  );

  const fields: Field[] = [];
  let blocks = 0;
  let bytes = 0;
  for (const field of ahead) {
    blocks += field.component.id === fields.at(-1)?.component.id ? 1 : 2;
    bytes += bytesOfInput(field);
    const isFull = blocks > BLOCKS_A_PAGE || bytes > BYTES_A_PAGE;
    if (isFull && fields.length > 0) return { fields, next: positionOf(field) };
    fields.push(field);
  }
  return { fields, next: undefined };
}

/** The same draft, turned to the page that shows the field. */
export function turnToField(draft: Draft, key: string): Draft {
  let turned = { ...draft, pages: [0] };
  for (let page = pageOf(turned); page.next !== undefined; page = pageOf(turned)) {
    if (page.fields.some((field) => field.key === key)) break;
    turned = { ...turned, pages: [...turned.pages, page.next] };
  }
  return turned;
}
