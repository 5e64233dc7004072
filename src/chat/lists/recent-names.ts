import type { Appliance } from "../../config/appliances.ts";
import { MINUTE } from "../../text/duration.ts";
import { oncePer } from "../../text/once-per.ts";
import { namesOf } from "./named.ts";
import type { Noun } from "./noun.ts";

const KEPT_FOR = 5 * MINUTE;

type Names = (string | undefined)[];

/**
 * A noun's names and nothing else, read from an appliance at most once in a while. A read that ends
 * too late for the one who asked still serves the next.
 */
export const recentNames = oncePer((noun: Noun<unknown>): Noun<Names> => {
  const last = new WeakMap<Appliance, { at: number; items: Names[] | undefined }>();
  return {
    singular: noun.singular,
    plural: noun.plural,
    id: ([id = ""]) => id,
    name: ([, name = ""]) => name,
    aliases: (names) => names.slice(2),
    async load(services, appliance) {
      const [at, known] = [services.monotonic(), last.get(appliance)];
      if (known?.items && at - known.at < KEPT_FOR) return known;
      const { items } = await noun.load(services, appliance);
      const read = { at, items: items?.map((item) => namesOf(noun, item)) };
      last.set(appliance, read);
      return read;
    },
  };
});
