import { AsmError } from "../asm/index.ts";
import { type Appliance, applianceNamed } from "../config/appliances.ts";
import type { Operation, OperationState } from "../store/operation-record.ts";
import { MINUTE } from "../text/duration.ts";
import type { Observation } from "./kind.ts";
import { moveAfterWrite, withoutBlanks } from "./move.ts";
import type { Needs, Services } from "./services.ts";
import { isUnderway } from "./states.ts";

/** How long an appliance that accepted a change may take to show any sign of it. */
const SHOWS_WITHIN = 10 * MINUTE;

/** Looks at what the appliance shows for each operation that it has, or may have. Never sends. */
export async function followOperations(
  services: Services,
  appliance: Appliance,
  onStep: () => void,
): Promise<void> {
  const open = await services.store.operations.open(appliance.name);
  for (const operation of open.filter(({ state }) => isUnderway(state))) {
    onStep();
    await follow(services, operation);
  }
}

export async function follow(services: Services, operation: Operation): Promise<Operation> {
  const appliance = applianceNamed(services.appliances, operation.appliance);
  const observation = await observe(services, appliance, operation);
  const change = conclude(operation, observation, services.now(), appliance.timeout);
  if (!change) return operation;
  const quiet = observation?.narrated;
  const isUnmoved = (state: OperationState): boolean => state === operation.state;
  return (await moveAfterWrite(services, operation, isUnmoved, change, { quiet })) ?? operation;
}

/** What an observation changes. Undefined stands for one that could not be made. */
function conclude(
  operation: Operation,
  observation: Observation | undefined,
  now: number,
  callTimeout: number,
): Partial<Operation> | undefined {
  if (observation && observation.state !== "unseen") {
    const { narrated: _, state, detail, ...findings } = observation;
    const isOld = state === operation.state && operation.seen && detail === operation.detail;
    return isOld ? undefined : { ...withoutBlanks(findings), state, detail, seen: true };
  }
  const waited = now - (operation.sentAt ?? now);
  if (operation.state === "sending" && waited > 2 * callTimeout) {
    const cause = operation.detail ?? "The bot stopped while it was sending this.";
    return { state: "unknown", detail: `${cause} The appliance shows no sign of the change.` };
  }
  if (operation.state === "running" && observation && !operation.seen && waited > SHOWS_WITHIN) {
    return { state: "unknown", detail: "The appliance accepted it, but shows no sign of it." };
  }
  return undefined;
}

async function observe(
  { kinds, log, now }: Needs<"kinds" | "log" | "now">,
  { client }: Appliance,
  operation: Operation,
): Promise<Observation | undefined> {
  const kind = kinds.get(operation.kind);
  try {
    return await kind?.observe(
      { client, operation, now: now() },
      kind.input.parse(operation.input),
    );
  } catch (err) {
    const level = err instanceof AsmError ? "warn" : "error";
    log[level]({ err, operation: operation.id }, "Could not observe an operation");
    return undefined;
  }
}
