import type { Role } from "../../access/role.ts";
import type { Needs, Services } from "../../operations/services.ts";
import type { Job } from "../../slack/requests.ts";
import { matching } from "../../text/matching.ts";
import { Refusal } from "../../text/refusal.ts";
import type { Call, Subject } from "../declare/call.ts";
import type { Catalog } from "../declare/feature.ts";
import { RUN, recallCommand } from "../lists/command-button.ts";
import { findCommand } from "../parse/find-command.ts";
import { joined, splitAtFlags } from "../parse/line.ts";
import { readingsOf } from "../parse/readings.ts";
import { refuseSecondCommand } from "../parse/second-command.ts";
import { type Token, tokenize } from "../parse/tokenize.ts";
import { CHANGE, recallChange, spendChange } from "./change-button.ts";
import type { Caller, Outcome } from "./run-line.ts";
import { tryReadings } from "./try-readings.ts";

/** What a command or click leads to, before anyone's role has been checked. */
export interface Route {
  /** As the audit trail names it. */
  action: string;
  /** As a refusal names it. */
  label: string;
  role: Role | "anyone";
  subject: Subject | undefined;
  run(caller: Caller): Promise<Outcome>;
}

/** Whether the job must be stored before it is acknowledged. */
export function changesState({ commands, buttons }: Catalog, job: Job): boolean {
  if (job.type === "click")
    return (
      job.action === CHANGE || buttons.some((each) => each.button.id === job.action && each.changes)
    );
  try {
    return findCommand(commands, tokenize(job.text))?.command.changes ?? false;
  } catch {
    // It will be refused, with the reason, when it is routed.
    return false;
  }
}

export async function route(services: Services, catalog: Catalog, job: Job): Promise<Route> {
  if (job.type === "command") return routeCommand(services, catalog, job.text);
  if (job.action === RUN) {
    const { text, page, replaces } = await recallCommand(services, job.value);
    // Only its reader's own copy is turned: a shared list must not change under everyone else.
    const replace = replaces && job.origin.surface === "private-message";
    const routed = await routeCommand(services, catalog, text, page);
    return {
      ...routed,
      run: async (caller) => ({ ...(await routed.run(caller)), placement: { replace } }),
    };
  }
  if (job.action === CHANGE) {
    const routed = await routeCommand(
      services,
      catalog,
      await recallChange(services.store, job.user, job.value),
    );
    const spending =
      ({ once }: Caller): Call["once"] =>
      (change) =>
        once((tx) => spendChange(tx, job.user, job.value).then(() => change(tx)));
    return { ...routed, run: (caller) => routed.run({ ...caller, once: spending(caller) }) };
  }

  const handler = catalog.buttons.find(({ button }) => button.id === job.action);
  if (!handler) throw new Refusal("not-found", "I do not know that button. Try `/asm help`.");
  const defaults = { appliances: services.appliances, dryRun: false, page: 1, text: "" };
  return {
    action: handler.button.id,
    label: `"${handler.button.label}"`,
    role: handler.role,
    subject: await handler.subject?.(services, job.value),
    async run(caller) {
      const answer = await handler.run(services, { ...caller, ...defaults }, job.value);
      return { answer, placement: {} };
    },
  };
}

/** The route is that of the first reading. A name alone needs no role, and searches within theirs. */
async function routeCommand(
  services: Services,
  { commands }: Catalog,
  text: string,
  page?: number,
): Promise<Route> {
  const tokens = tokenize(text);
  const appliances = services.appliances.map(({ name }) => name);
  const readings = readingsOf({ commands, appliances }, tokens);
  const lines = readings.filter((each) => each.type === "run");
  const command = readings[0]?.type === "run" ? readings[0].command : undefined;
  return {
    action: command?.name ?? "command",
    label: `\`/asm ${command?.name}\``,
    role: command?.role ?? "anyone",
    subject: command?.changes
      ? await namedDeployment(services, lines.at(-1)?.rest ?? [])
      : undefined,
    async run(caller) {
      if (command) refuseSecondCommand(commands, command, text);
      return tryReadings(services, caller, { commands, tokens, readings, page });
    },
  };
}

/** For auditing a refusal. Other typed text could be a password, so only a known name is kept. */
async function namedDeployment(
  { store, appliances }: Needs<"appliances" | "store">,
  tokens: Token[],
): Promise<Subject | undefined> {
  const all = await Promise.all(appliances.map(({ name }) => store.deployments.list(name)));
  const [match] = matching(all.flat(), ({ name }) => [name], joined(splitAtFlags(tokens)[0]));
  return match && { target: match.name };
}
