import { Refusal } from "../refusal.ts";

const EXAMPLES = 'Write it like "2027-03-14 18:00", "tomorrow 9am", "friday 17:30" or "in 2h".';

/** A typed time. Each reader takes out the part that it knows, and nothing may be left over. */
export class Words {
  readonly typed: string;
  #rest: string;

  constructor(typed: string) {
    this.typed = typed;
    this.#rest = typed.toLowerCase().replace(/\s+/g, " ").trim();
  }

  get rest(): string {
    return this.#rest;
  }

  /** The first match, with its groups. */
  take(pattern: RegExp): (string | undefined)[] | undefined {
    const match = pattern.exec(this.#rest);
    this.#rest = this.#rest.replace(pattern, " ");
    return match ?? undefined;
  }

  refusal(problem: string, advice = EXAMPLES): Refusal {
    return new Refusal("invalid", `"${this.typed}" ${problem}. ${advice}`);
  }

  ambiguity(cause: string, advice?: string): Refusal {
    return this.refusal(`is ambiguous: ${cause}`, advice);
  }
}
