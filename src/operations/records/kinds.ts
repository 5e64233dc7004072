import { z } from "zod";
import type { AsmClient, Fetched } from "../../asm/index.ts";
import type { PlanSection } from "../../store/operation-record.ts";
import type { Kind, PlanContext, Proposal } from "../kind.ts";
import { existing, lacks } from "./evidence.ts";
import { agrees, editOf, factLines, isEdited } from "./facts.ts";
import { instantKind } from "./instant.ts";
import { claimName, type Named, type Records, recordLock, type Some } from "./records.ts";

export const byId = z.object({ id: z.string() });
export type ById = z.output<typeof byId>;

type Write = () => Promise<unknown>;

/** Checks what was asked for, and gives the one write. */
type Prepare<Arguments extends unknown[]> = (
  context: PlanContext,
  ...given: Arguments
) => Write | Promise<Write>;

export function addKind<Model extends Named, Input extends Some<Model> & { name: string }>(
  records: Records<Model>,
  input: z.ZodType<Input>,
  prepare: Prepare<[details: Input]>,
): Kind<Input> {
  const { noun, facts } = records;
  return instantKind({
    name: `${noun}-add`,
    policy: "admin",
    input,
    async plan(context, details) {
      const write = await prepare(context, details);
      return {
        title: `Add the ${noun} ${details.name}`,
        subject: details.name,
        sections: [{ title: `The new ${noun}`, items: factLines(facts(details)) }],
        binding: facts(details),
        locks: [await claimName(records, context.client, details.name)],
        touches: [],
        write,
      };
    },
    // The plan found the name free, so a record that has it now, and is as asked, is the new one.
    async isDone({ client }, details) {
      const { items } = await records.on(client).list();
      return items.some((each) => agrees(facts(each), facts(details)));
    },
  });
}

export function editKind<Model extends Named, Input extends Some<Model> & ById>(
  records: Records<Model>,
  input: z.ZodType<Input>,
  prepare: Prepare<[fetched: Fetched<Model>, changes: Input]>,
  /** What the edit could disrupt. */
  usageOf: (context: PlanContext, changes: Input, current: Model) => Promise<Usage>,
): Kind<Input> {
  const { noun, facts } = records;
  return instantKind({
    name: `${noun}-edit`,
    policy: "admin",
    input,
    async plan(context, changes) {
      const { id, name } = changes;
      const fetched = await existing(noun, records.on(context.client).get(id));
      const renaming = name ? [await claimName(records, context.client, name, id)] : [];
      const edit = editOf(context, facts(fetched.model), facts(changes));
      const { users, ...consequences } = await usageOf(context, changes, fetched.model);
      return {
        ...edit,
        ...consequences,
        sections: [...edit.sections, usedBy(users)],
        title: `Edit the ${noun} ${fetched.model.name}`,
        subject: fetched.model.name,
        locks: [recordLock(records, id), ...renaming],
        write: await prepare(context, fetched, changes),
      };
    },
    async isDone({ client, operation }, changes) {
      const { model } = await records.on(client).get(changes.id);
      return isEdited(operation, facts(model), facts(changes));
    },
  });
}

export interface Usage extends Pick<Proposal, "touches" | "obstacle" | "warnings"> {
  /** What uses the record, a line each. */
  users: string[];
}

export function usedBy(users: string[]): PlanSection {
  return { title: "Used by", items: users.length > 0 ? users : ["Nothing that I can see"] };
}

export function deleteKind<Model extends Named>(
  records: Records<Model>,
  usageOf: (client: AsmClient, record: Model) => Promise<Usage>,
): Kind<ById> {
  const { noun, facts } = records;
  return instantKind({
    name: `${noun}-delete`,
    policy: "delete",
    input: byId,
    async plan({ client }, { id }) {
      const { model } = await existing(noun, records.on(client).get(id));
      const { users, ...consequences } = await usageOf(client, model);
      return {
        ...consequences,
        title: `Delete the ${noun} ${model.name}`,
        subject: model.name,
        sections: [{ title: "Will be deleted", items: factLines(facts(model)) }, usedBy(users)],
        binding: [facts(model), users.toSorted()],
        locks: [recordLock(records, id)],
        write: () => records.on(client).delete(id),
      };
    },
    isDone: async ({ client, operation }, { id }) =>
      lacks(await records.on(client).list(), id, operation.plan.subject),
  });
}
