import type { z } from "zod";
import type { Listed } from "../slack/roster.ts";
import { SetupError } from "../text/refusal.ts";
import { didYouMean } from "../text/suggest.ts";
import { clip, compareNames } from "../text/words.ts";
import { type Choice, printable } from "./dialogue/dialogue.ts";

/** An id for the config, and the name for the comment beside it. */
export interface Named {
  id: string;
  name?: string;
}

interface Entry extends Required<Named> {
  names: string[];
  /** Its names, folded. */
  keys: string[];
  hint: string;
}

export interface Subject {
  noun: string;
  sigil: "#" | "@";
  id: z.ZodType<string>;
  /** Where to find an id. */
  advice: string;
}

const MOST_CHOICES = 50;

/** Slack gives out no shorter one. */
const SHORTEST_ID = 9;

const spelling = (name: string): string =>
  name.trim().replace(/^[#@]/, "").normalize("NFKD").toLowerCase();

const fold = (name: string): string => spelling(name).replace(/\p{M}/gu, "");

/** Finds channels, or people and groups, by name. An id is taken whether or not it is listed. */
export class NameBook {
  readonly #subject: Subject;
  readonly #entries: Entry[];

  constructor(subject: Subject, listed: Listed[]) {
    this.#subject = subject;
    this.#entries = listed
      .map(({ id, names: given, remark }) => {
        const names = [...new Set(given.map((name) => printable(name).trim()))].filter(Boolean);
        const [usual = id, ...others] = names.map((name) => clip(name, 80));
        const hint = [...others, remark, id].filter(Boolean).join(", ");
        return { id, name: subject.sigil + usual, names, keys: names.map(fold), hint };
      })
      .sort((a, b) => compareNames(a.name, b.name));
  }

  get isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  has(name: string): boolean {
    return this.#called(name).length > 0;
  }

  /** Whole names first, then beginnings, then parts. */
  search(typed: string): Choice[] {
    const wanted = fold(typed);
    const matches = this.#entries.filter(({ keys }) => keys.some((key) => key.includes(wanted)));
    const ranked = new Set([
      ...matches.filter(({ keys }) => keys.includes(wanted)),
      ...matches.filter(({ keys }) => keys.some((key) => key.startsWith(wanted))),
      ...matches,
    ]);
    const choices = [...ranked]
      .slice(0, MOST_CHOICES)
      .map(({ id, name, hint }) => ({ value: id, label: name, hint }));
    const byId = this.#byId(typed.trim(), matches);
    return byId ? [{ value: byId.id, label: byId.name ?? byId.id }, ...choices] : choices;
  }

  /** The one that has this id or whole name. Anyone can take any name, so two are never guessed at. */
  find(typed: string): Named {
    const { noun, advice } = this.#subject;
    const matches = this.#called(typed);
    const byId = this.#byId(typed.trim(), matches);
    if (byId) return byId;
    const [only, second] = matches;
    if (only && !second) return { id: only.id, name: only.name };
    if (only) {
      const some = matches.slice(0, 10).map(({ name, hint }) => `  ${name} (${hint})`);
      throw new SetupError([`Several are called "${typed}". Give the id:`, ...some].join("\n"));
    }
    const near = didYouMean(
      fold(typed),
      this.#entries.flatMap(({ keys }) => keys),
    );
    throw new SetupError(`The bot sees no ${noun} called "${typed}".${near}\n${advice}`);
  }

  /** An accent may be left out. One that was typed tells `über` from `uber`. */
  #called(typed: string): Entry[] {
    const [spelled, wanted] = [spelling(typed), fold(typed)];
    const matches = this.#entries.filter(({ keys }) => keys.includes(wanted));
    const exact = matches.filter(({ names }) => names.map(spelling).includes(spelled));
    return spelled !== wanted && exact.length > 0 ? exact : matches;
  }

  /** STEPHANIE has the shape of an id, and is a name if someone has it. With a digit, it is never one. */
  #byId(id: string, namesakes: Entry[]): Named | undefined {
    const entry = this.#entries.find((each) => each.id === id);
    if (entry) return { id, name: entry.name };
    const isId = this.#subject.id.safeParse(id).success;
    const mayBeName = !/\d/.test(id) && (namesakes.length > 0 || id.length < SHORTEST_ID);
    return isId && !mayBeName ? { id } : undefined;
  }
}
