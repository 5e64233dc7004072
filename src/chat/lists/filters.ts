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

export type Test<T> = (item: T) => boolean;

/** A flag of a list. Its value is the test that an item must pass, or nothing if it is not given. */
export type Filter<T> = Argument<Test<T> | undefined>;

/** Keeps the items whose value is one of those given. Without `values`, any text can be given. */
export function valueFilter<T>(
  help: string,
  read: (item: T) => string | undefined,
  values?: readonly string[],
): Filter<T> {
  const toTest =
    (wanted: string[]): Test<T> =>
    (item) =>
      wanted.some((each) => isSameKeyword(each, read(item) ?? ""));
  const schema = commaList(values ? oneOf(values) : requiredText).transform(toTest);
  return option("VALUE", values ? `${help}: ${values.join(", ")}` : help, schema.optional());
}

export function toggleFilter<T>(help: string, test: Test<T>): Filter<T> {
  const schema = z.literal(true).transform(() => test);
  return { ...toggle(help), schema: schema.optional() };
}
