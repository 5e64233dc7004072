import { type Block, context, section } from "../../slack/blocks.ts";
import { code, md } from "../../slack/mrkdwn.ts";
import { didYouMean } from "../../text/suggest.ts";
import { count } from "../../text/words.ts";
import type { Call } from "../declare/call.ts";
import type { Selected, Selection } from "./selection.ts";
import { unquoted } from "./terms.ts";

/** `health red and "rack" in the name`. Empty if nothing was asked for, or there was nothing to ask. */
export function searchedFor<T>({ search, total }: Selected<T>): string {
  return total === 0 ? "" : search.criteria.map(({ label }) => label).join(" and ");
}

/** Says what an empty list searched, so that it cannot pass for an all-clear, and what one left out. */
export function searchNotes<T>(
  call: Call,
  { noun, filters = {} }: Selection<T>,
  selected: Selected<T>,
): Block[] {
  const { found, total, gaps, search, text, names } = selected;
  const { name, namesakes } = search;
  if (namesakes.length > 0) {
    const some = namesakes.slice(0, 3).map(noun.name).join(", ");
    const asName = code(`/asm ${noun.plural} "${unquoted(text)}"`);
    return [
      context(
        md`${asName} lists by name instead, and has ${namesakes.length} more, such as ${some}.`,
      ),
    ];
  }
  if (found.length > 0 || total === 0) return [];

  const seen = call.appliances.filter(
    (each) => !gaps.some((gap) => gap.appliance === each && gap.isBlank),
  );
  const where = `${count(total, noun.singular, noun.plural)} on ${seen.map((each) => each.name).join(", ")}`;
  const what = searchedFor(selected);
  const words = Object.entries(filters).flatMap(([flag, { form, values = [] }]) =>
    form === "toggle" ? flag : values,
  );
  const hint = name ? didYouMean(name, [...words, ...names()]) : "";
  return [
    section(
      md`I searched ${where} for ${what}, and found none.${hint} ${code(`/asm ${noun.plural}`)} lists them all.`,
    ),
  ];
}
