import { z } from "zod";
import type { Role } from "../../access/role.ts";
import { type Appliance, namesOf } from "../../config/appliances.ts";
import type { Needs, Services } from "../../operations/services.ts";
import type { Job } from "../../slack/requests.ts";
import type { Placement } from "../../slack/surfaces.ts";
import { matching } from "../../text/matching.ts";
import { Refusal } from "../../text/refusal.ts";
import { didYouMean } from "../../text/suggest.ts";
import type { Answer, Call, Subject } from "../declare/call.ts";
import type { Catalog } from "../declare/feature.ts";
import { RUN, recallCommand } from "../lists/command-button.ts";
import { findCommand } from "../parse/find-command.ts";
import { parseArguments } from "../parse/parse-arguments.ts";
import { refuseSecondCommand } from "../parse/second-command.ts";
import { type Token, tokenize } from "../parse/tokenize.ts";
import { unknownCommand } from "./unknown-command.ts";
import { withoutPings } from "./without-pings.ts";

type Caller = Pick<Call, "user" | "origin" | "concerns" | "once" | "afterwards">;

/** What a command or click leads to, before anyone's role has been checked. */
export interface Route {
  /** As the audit trail names it. */
  action: string;
  /** As a refusal names it. */
  label: string;
  role: Role | "anyone";
  subject: Subject | undefined;
  run(caller: Caller): Promise<{ answer: Answer; placement: Placement }>;
}

/** Whether the job must be stored before it is acknowledged. */
export function changesState({ commands, buttons }: Catalog, job: Job): boolean {
  if (job.type === "click")
    return buttons.some((each) => each.button.id === job.action && each.changes);
  try {
    return findCommand(commands, tokenize(job.text))?.command.changes ?? false;
  } catch {
    // It will be refused, with the reason, when it is routed.
    return false;
  }
}

export async function route(services: Services, catalog: Catalog, job: Job): Promise<Route> {
  if (job.type === "command") return routeCommand(services, catalog, job.user, { text: job.text });
  if (job.action === RUN) {
    const { text, page, replaces } = await recallCommand(services, job.value);
    // Only its reader's own copy is turned: a shared list must not change under everyone else.
    const replace = replaces && job.origin.surface === "private-message";
    return routeCommand(services, catalog, job.user, { text, page, placement: { replace } });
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

const commonValues = z.object({
  on: z.string().optional(),
  share: z.boolean().default(false),
  "dry-run": z.boolean().default(false),
  page: z.number().default(1),
});

async function routeCommand(
  services: Services,
  { commands }: Catalog,
  user: string,
  { text, page, placement }: { text: string; page?: number | undefined; placement?: Placement },
): Promise<Route> {
  const tokens = tokenize(text);
  const found = findCommand(commands, tokens);
  if (!found) throw await unknownCommand(services, commands, user, tokens);
  const { command, rest } = found;
  return {
    action: command.name,
    label: `\`/asm ${command.name}\``,
    role: command.role,
    subject: command.changes ? await namedDeployment(services, rest) : undefined,
    async run(caller) {
      refuseSecondCommand(commands, command, text);
      const args = parseArguments(command, rest);
      const common = commonValues.parse(args);
      const appliances = narrow(services.appliances, common.on);
      const call = {
        ...caller,
        appliances,
        text,
        dryRun: common["dry-run"],
        page: page ?? common.page,
      };
      const answer = await command.run(services, call, args);
      return {
        answer: common.share ? await withoutPings(services.access, answer) : answer,
        placement: placement ?? { share: common.share },
      };
    },
  };
}

/** For auditing a refusal. Other typed text could be a password, so only a known name is kept. */
async function namedDeployment(
  { store, appliances }: Needs<"appliances" | "store">,
  tokens: Token[],
): Promise<Subject | undefined> {
  const end = tokens.findIndex(({ isFlag }) => isFlag);
  const typed = tokens
    .slice(0, end === -1 ? undefined : end)
    .map(({ text }) => text)
    .join(" ");
  const all = await Promise.all(appliances.map(({ name }) => store.deployments.list(name)));
  const [match] = matching(all.flat(), ({ name }) => [name], typed);
  return match && { target: match.name };
}

function narrow(appliances: readonly Appliance[], on: string | undefined): readonly Appliance[] {
  if (on === undefined) return appliances;
  const matches = matching(appliances, namesOf, on);
  if (matches.length === 1) return matches;
  const names = appliances.map(({ name }) => name);
  const hint = didYouMean(on, names) || ` The config has: ${names.join(", ")}.`;
  throw new Refusal("not-found", `There is no appliance named "${on}".${hint}`);
}
