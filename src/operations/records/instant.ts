import type { Kind, ObserveContext, PlanContext, Proposal } from "../kind.ts";

export interface InstantPlan extends Omit<Proposal, "send"> {
  /** The one write. */
  write(): Promise<unknown>;
  /** What to tell the requester once it is done. */
  results?: string[];
}

export interface InstantSpec<Input> extends Pick<Kind<Input>, "name" | "policy" | "input"> {
  /** Left out, it is for admins. */
  role?: Kind["role"];
  plan(context: PlanContext, input: Input): Promise<InstantPlan>;
  /**
   * Whether the appliance shows that the change took, for when its reply was lost. Left out where
   * the effect cannot be read back, so that the operation ends as unknown and not as a guess.
   */
  isDone?(context: ObserveContext, input: Input): Promise<boolean>;
}

/** A change that is done as soon as the appliance accepts it. */
export function instantKind<Input>({ plan, isDone, ...spec }: InstantSpec<Input>): Kind<Input> {
  return {
    ...spec,
    role: spec.role ?? "admin",
    async plan(context, input) {
      const { write, results, ...proposal } = await plan(context, input);
      return {
        ...proposal,
        async send() {
          await write();
          return { state: "succeeded", results };
        },
      };
    },
    async observe(context, input) {
      return { state: (await isDone?.(context, input)) ? "succeeded" : "unseen" };
    },
  };
}
