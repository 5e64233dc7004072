import { z } from "zod";
import { isSameKeyword } from "../../text/matching.ts";
import {
  type Argument,
  commaList,
  oneOf,
  option,
  requiredText,
  toggle,
} from "../declare/arguments.ts";
import { valuesMeant } from "./value-words.ts";

export interface Test<T> {
  (item: T): boolean;
  /** What passes, for saying what was searched. */
  words?: readonly string[];
}

/** A flag of a list. Its value is the test that an item must pass, or nothing if it is not given. */
export interface Filter<T> extends Argument<Test<T> | undefined> {
  read?(item: T): string | undefined;
  /** All that it can be, where that is known beforehand. */
  values?: readonly string[] | undefined;
}

/** Keeps the items whose value is one of those given. Without `values`, any text can be given. */
export function valueFilter<T>(
  help: string,
  read: (item: T) => string | undefined,
  values?: readonly string[],
): Filter<T> {
  const word = z
    .string()
    .transform((said): unknown => {
      const meant = valuesMeant(said, values ?? []);
      return { said, meant: meant.length > 0 ? meant : [said] };
    })
    .pipe(z.object({ said: z.string(), meant: z.array(values ? oneOf(values) : requiredText) }));
  const schema = commaList(word).transform((words): Test<T> => {
    const wanted = words.flatMap(({ meant }) => meant);
    const test = (item: T): boolean => wanted.some((each) => isSameKeyword(each, read(item) ?? ""));
    // A word for several values says it better than they would.
    return Object.assign(test, {
      words: words.flatMap(({ said, meant }) => (meant.length > 2 ? said.toLowerCase() : meant)),
    });
  });
  const flag = option("VALUE", values ? `${help}: ${values.join(", ")}` : help, schema.optional());
  return { ...flag, read, values };
}

export function toggleFilter<T>(help: string, test: Test<T>): Filter<T> {
  const schema = z.literal(true).transform(() => test);
  return { ...toggle(help), schema: schema.optional() };
}
