import type { Needs, Services } from "../../operations/services.ts";
import type { Message } from "../../slack/message.ts";
import type { Job } from "../../slack/requests.ts";
import type { Placement } from "../../slack/surfaces.ts";
import type { Answer, Call } from "../declare/call.ts";
import type { Catalog } from "../declare/feature.ts";
import { authorize } from "./authorize.ts";
import { type Attempt, explain } from "./explain.ts";
import { respond } from "./respond.ts";
import { route } from "./route.ts";

/** Unwinds a replay that lost the race to the first run of the same job. */
class AlreadyDone extends Error {}

/** What a stored job records as it goes. */
export interface Progress {
  /** Before the refusal is given. */
  refused(answer: Message): Promise<void>;
  answered(): Promise<void>;
}

/** Checks the role, runs the command or click, and answers, whatever happens. */
export async function runJob(
  services: Services,
  catalog: Catalog,
  job: Job,
  progress?: Progress,
): Promise<void> {
  const later: (() => Promise<unknown>)[] = [];
  const outcome = await attempt(services, catalog, job, (work) => later.push(work));
  if (outcome.refusal) await progress?.refused(outcome.refusal);
  await respond(services, job, [outcome.refusal ?? outcome.answer ?? []].flat(), outcome.placement);
  await progress?.answered();

  if (job.origin.surface === "home") later.unshift(() => publishHome(services, catalog, job.user));
  for (const work of later) {
    try {
      await work();
    } catch (err) {
      services.log.error({ err }, "Work after an answer failed");
    }
  }
}

export async function publishHome(
  services: Services,
  catalog: Catalog,
  user: string,
): Promise<void> {
  await services.surfaces.publishHome(user, await catalog.home(services, user));
}

async function attempt(
  services: Services,
  catalog: Catalog,
  job: Job,
  afterwards: Call["afterwards"],
): Promise<{ answer?: Answer; placement?: Placement; refusal?: Message }> {
  const { user, origin } = job;
  const audited: Attempt = { actor: user, action: job.type, channel: origin.channel };
  const concerns: Call["concerns"] = (subject) => Object.assign(audited, subject);
  try {
    const { action, label, role, subject, run } = await route(services, catalog, job);
    Object.assign(audited, { action }, subject);
    await authorize(services.access, user, role, label);
    return await run({ user, origin, concerns, afterwards, once: onceFor(services, job) });
  } catch (error) {
    return error instanceof AlreadyDone ? {} : { refusal: await explain(services, error, audited) };
  }
}

function onceFor({ store }: Needs<"store">, { key }: Job): Call["once"] {
  return (change) =>
    store.transaction(async (tx) => {
      if (await tx.inbox.isDecided(key)) throw new AlreadyDone();
      const result = await change(tx);
      await tx.inbox.recordAnswer(key, result.answer);
      return result;
    });
}
