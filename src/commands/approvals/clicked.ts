import type { Subject } from "../../chat/declare/call.ts";
import type { Needs } from "../../operations/services.ts";
import type { Operation } from "../../store/operation-record.ts";
import type { Queries } from "../../store/store.ts";
import { Refusal } from "../../text/refusal.ts";

export async function operationWithId({ operations }: Queries, id: string): Promise<Operation> {
  const operation = await operations.get(id);
  if (operation) return operation;
  throw new Refusal("not-found", "I have no such operation. `/asm requests` lists the open ones.");
}

export async function operationSubject(
  { store }: Needs<"store">,
  id: string,
): Promise<Subject | undefined> {
  const operation = await store.operations.get(id);
  return (
    operation && { appliance: operation.appliance, target: operation.plan.subject, operation: id }
  );
}
