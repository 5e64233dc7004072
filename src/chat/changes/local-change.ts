import type { Appliance } from "../../config/appliances.ts";
import { admit } from "../../operations/admit.ts";
import { dryRunNote } from "../../operations/cards/answers.ts";
import type { LocalKind } from "../../operations/local.ts";
import { changeOf } from "../../operations/plan.ts";
import { checkFeasible } from "../../operations/policy.ts";
import type { Services } from "../../operations/services.ts";
import { prepare } from "../../operations/way.ts";
import { md } from "../../slack/mrkdwn.ts";
import type { Answer, Call } from "../declare/call.ts";
import { requestChange, type Terms } from "./request-change.ts";

/**
 * Plans a change to the bot's own records and checks it like any other. Within the rules it is made
 * at once, with no operation to follow. Only an exception to them is stored and goes to a vote.
 */
export async function changeLocally<Input>(
  services: Services,
  call: Call,
  { kind, appliance, input }: { kind: LocalKind<Input>; appliance: Appliance; input: Input },
  terms: Pick<Terms, "reason" | "override" | "team"> = {},
): Promise<Answer> {
  const change = changeOf(kind, appliance, input);
  const ask = { ...terms, requester: call.user, channel: call.origin.channel };
  const planned = await prepare(services, change, ask);
  const { required, plan } = await checkFeasible(services, planned);
  if (required > 0) return requestChange(services, call, change, terms);
  if (call.dryRun) return dryRunNote(md`${plan.sections.flatMap(({ items }) => items).join(" ")}`);

  const { answer } = await call.once(async (tx) => {
    const operation = { ...planned.operation, override: false };
    await admit(services, tx, { ...planned, operation });
    return { answer: await kind.commit(services, tx, operation, input) };
  });
  return answer;
}
