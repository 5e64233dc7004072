import type { AsmClient, Fetched, Listing } from "../../asm/index.ts";
import { Refusal } from "../../text/refusal.ts";
import { allOf } from "./evidence.ts";
import type { Facts } from "./facts.ts";

export interface Named {
  id: string;
  name: string;
}

/** Some of a record's fields, as a command gives them. */
export type Some<Model> = { [Field in keyof Model]?: Model[Field] | undefined };

/** Named things that an admin adds, edits and deletes, such as networks. */
export interface Records<Model extends Named> {
  noun: string;
  on(client: AsmClient): {
    list(): Promise<Listing<Model>>;
    get(id: string): Promise<Fetched<Model>>;
    delete(id: string): Promise<void>;
  };
  facts(record: Some<Model>): Facts;
}

export function recordLock({ noun }: { noun: string }, id: string): string {
  return `${noun}:${id}`;
}

/** Refuses a name that another record has, and gives the lock that keeps it free meanwhile. */
export async function claimName<Model extends Named>(
  records: Records<Model>,
  client: AsmClient,
  name: string,
  ownId?: string,
): Promise<string> {
  const { noun } = records;
  const wanted = name.toLowerCase();
  const hasName = (each: Model): boolean => each.id !== ownId && each.name.toLowerCase() === wanted;
  const [taken] = allOf(`${noun}s`, await records.on(client).list(), hasName);
  if (!taken) return `${noun}-name:${wanted}`;
  throw new Refusal(
    "invalid",
    `There is a ${noun} named ${taken.name} already. Pick another name.`,
  );
}
