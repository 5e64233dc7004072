import { z } from "zod";
import { type Appliance, namesOf } from "../../config/appliances.ts";
import type { Services } from "../../operations/services.ts";
import type { Placement } from "../../slack/surfaces.ts";
import { matching } from "../../text/matching.ts";
import { Refusal } from "../../text/refusal.ts";
import { didYouMean } from "../../text/suggest.ts";
import type { Answer, Call } from "../declare/call.ts";
import { type Line, textOf } from "../parse/line.ts";
import { parseArguments } from "../parse/parse-arguments.ts";
import { withNames } from "./with-names.ts";
import { withoutPings } from "./without-pings.ts";

export type Caller = Pick<Call, "user" | "origin" | "concerns" | "once" | "afterwards">;

export interface Outcome {
  answer: Answer;
  placement: Placement;
}

const commonValues = z.object({
  on: z.string().optional(),
  share: z.boolean().default(false),
  "dry-run": z.boolean().default(false),
  page: z.number().default(1),
});

/** Runs one command, for someone who may. `page` is that of a button, and outranks the line's. */
export async function runLine(
  services: Services,
  caller: Caller,
  line: Line,
  page?: number,
): Promise<Outcome> {
  const args = parseArguments(line.command, await withNames(services.access, line.rest));
  const common = commonValues.parse(args);
  const call = {
    ...caller,
    appliances: narrow(services.appliances, common.on),
    text: textOf(line),
    dryRun: common["dry-run"],
    page: page ?? common.page,
  };
  const answer = await line.command.run(services, call, args);
  return {
    answer: common.share ? await withoutPings(services.access, answer) : answer,
    placement: { share: common.share },
  };
}

export function narrow(
  appliances: readonly Appliance[],
  on: string | undefined,
): readonly Appliance[] {
  if (on === undefined) return appliances;
  const matches = matching(appliances, namesOf, on);
  if (matches.length === 1) return matches;
  const names = appliances.map(({ name }) => name);
  const hint = didYouMean(on, names) || ` The config has: ${names.join(", ")}.`;
  const meant = names.map((name) => ({ on: name }));
  throw new Refusal("not-found", `There is no appliance named "${on}".${hint}`, { meant });
}
