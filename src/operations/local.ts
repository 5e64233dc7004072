import type { Message } from "../slack/message.ts";
import type { Operation } from "../store/operation-record.ts";
import type { Queries } from "../store/store.ts";
import type { Kind, PlanContext, Proposal } from "./kind.ts";
import type { Services } from "./services.ts";

/** A change to the bot's own records, such as a lease or an owner. The appliance is not told. */
export interface LocalKind<Input = unknown> extends Kind<Input> {
  /** Makes the change, and gives the answer. It refuses, if it must, before it writes anything. */
  commit(services: Services, tx: Queries, operation: Operation, input: Input): Promise<Message>;
}

interface LocalSpec<Input> extends Pick<LocalKind<Input>, "name" | "input" | "commit"> {
  plan(context: PlanContext, input: Input): Promise<Omit<Proposal, "send" | "touches">>;
}

/** It commits in the transaction that would claim it for sending, so it is done or was never begun. */
export function localKind<Input>({ plan, ...spec }: LocalSpec<Input>): LocalKind<Input> {
  const done = async (): Promise<{ state: "succeeded" }> => ({ state: "succeeded" });
  return {
    ...spec,
    role: "operator",
    policy: undefined,
    plan: async (context, input) => ({ ...(await plan(context, input)), touches: [], send: done }),
    observe: done,
  };
}

export function isLocal(kind: Kind | undefined): kind is LocalKind {
  return kind !== undefined && "commit" in kind;
}
