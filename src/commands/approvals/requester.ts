import { SYSTEM } from "../../access/role.ts";
import { WhichTeam } from "../../access/teams.ts";
import { teamButtons, withButtons } from "../../chat/changes/offers.ts";
import { requestChange, type Terms } from "../../chat/changes/request-change.ts";
import type { Call } from "../../chat/declare/call.ts";
import type { ButtonHandler } from "../../chat/declare/feature.ts";
import { authorize } from "../../chat/dispatch/authorize.ts";
import { applianceNamed } from "../../config/appliances.ts";
import { leaseTeardowns } from "../../deployments/lease.ts";
import { withdraw } from "../../operations/approve.ts";
import { batchName, whatWasSent } from "../../operations/batches.ts";
import { REQUEST_AGAIN, WITHDRAW } from "../../operations/cards/buttons.ts";
import { requestTo } from "../../operations/cards/title.ts";
import { kindNamed } from "../../operations/kind.ts";
import { move } from "../../operations/move.ts";
import { Blocked } from "../../operations/rules/breach.ts";
import type { Services } from "../../operations/services.ts";
import { type ButtonSpec, button } from "../../slack/blocks.ts";
import { type Message, message } from "../../slack/message.ts";
import { md } from "../../slack/mrkdwn.ts";
import { deploymentKey } from "../../store/deployment-record.ts";
import type { Operation } from "../../store/operation-record.ts";
import type { Queries } from "../../store/store.ts";
import { formatTime } from "../../text/format-time.ts";
import { Refusal } from "../../text/refusal.ts";
import { deploy } from "../deploy/kind/deploy.ts";
import { operationSubject, operationWithId } from "./clicked.ts";

const WAIT_AGAIN: ButtonSpec = {
  id: "operation.wait",
  label: "Wait in the queue",
  style: "primary",
};

/** For the requester, or an admin, so that a request does not outlive someone's holiday. */
export const withdrawButton: ButtonHandler = {
  button: WITHDRAW,
  role: "viewer",
  changes: true,
  subject: operationSubject,
  async run(services, { user, once }, id) {
    const { requester } = await operationWithId(services.store, id);
    if (user !== requester && (await services.access.holds(user, "admin")) !== "yes") {
      const other =
        requester === SYSTEM ? "Extending the lease calls it off too." : "An approver can deny it.";
      throw new Refusal("forbidden", `Only the requester or an admin can withdraw this. ${other}`);
    }
    const { answer } = await once(async (tx) => {
      const left = await withdraw(services, tx, await operationWithId(tx, id), { actor: user });
      const news =
        left.state === "withdrawn"
          ? md`You withdrew the ${requestTo(left.plan)}. ${whatWasSent(left)}`
          : md`The appliance will finish ${batchName(left) ?? "it"}, and I will send no other.`;
      return { answer: message(md`↩️ ${news}`) };
    });
    return answer;
  },
};

/** Each carries the operation's id, and may carry a team's name after a space. */
export const requestAgain = againButton(REQUEST_AGAIN, {});
export const waitAgain = againButton(WAIT_AGAIN, { waits: true });

function againButton(spec: ButtonSpec, terms: Pick<Terms, "waits">): ButtonHandler {
  return {
    button: spec,
    role: "viewer",
    changes: true,
    async subject(services, value) {
      const old = await operationSubject(services, value.split(" ")[0] ?? "");
      // It is the new request that may be refused, so that is no step of the old one.
      return old && { appliance: old.appliance, target: old.target };
    },
    async run(services, call, value) {
      const [id = "", team] = value.split(" ");
      return repeat(services, call, id, { ...terms, team }).catch(async (error: unknown) => {
        if (error instanceof WhichTeam) throw withButtons(error, teamButtons(error, spec, id));
        if (!(error instanceof Blocked && error.mayWait)) throw error;
        const { kind } = await operationWithId(services.store, id);
        throw kind === deploy.name ? withButtons(error, [button(WAIT_AGAIN, value)]) : error;
      });
    },
  };
}

/** A fresh request with a fresh plan, in the name of whoever clicks. No vote carries over. */
async function repeat(
  services: Services,
  call: Call,
  id: string,
  { waits, team }: Pick<Terms, "waits" | "team">,
): Promise<Message[]> {
  const { store, appliances, access, config, now } = services;
  const { input, secrets, reason, dueAt, ...old } = await operationWithId(store, id);
  const kind = kindNamed(services, old.kind);
  await authorize(access, call.user, kind.role, `"${old.plan.title}"`);
  if (old.repeatedAs) {
    throw new Refusal(
      "too-late",
      `That was requested again already, as ${old.repeatedAs}. See \`/asm requests\`.`,
    );
  }
  // Until then the old one could still have gone, so the new one may go at once.
  if (dueAt !== undefined && dueAt + config.approvals.expireAfter <= now()) {
    throw new Refusal(
      "too-late",
      "The time that it was for has passed. Run the command again, with a new time or none.",
    );
  }
  const zone = (dueAt && (await access.timeZoneOf(call.user))) || "UTC";
  const when = dueAt && dueAt > now() ? { at: dueAt, echo: formatTime(dueAt, zone) } : undefined;
  const change = { kind, appliance: applianceNamed(appliances, old.appliance), input, secrets };
  return requestChange(services, call, change, {
    reason,
    when,
    override: old.override,
    waits: waits ?? old.waits,
    team: team ?? (old.requester === call.user ? old.team : undefined),
    async alongside(tx, fresh) {
      const current = await operationWithId(tx, id);
      if (current.repeatedAs)
        throw new Refusal("too-late", "Someone has just requested that again.");
      await checkLeaseEnded(tx, current, now());
      await move(services, tx, current, { repeatedAs: fresh.id });
    },
  });
}

/** The bot asks only when a lease has ended, and the lease may have been extended since. */
async function checkLeaseEnded(
  tx: Queries,
  { id, appliance, deploymentId = "" }: Operation,
  now: number,
): Promise<void> {
  const deployment = await tx.deployments.get(deploymentKey(appliance, deploymentId));
  if ((deployment?.lease?.endsAt ?? 0) <= now) return;
  if (!(await leaseTeardowns(tx, appliance, deploymentId)).some((each) => each.id === id)) return;
  throw new Refusal(
    "too-late",
    "Its lease has been extended since. `/asm teardown` can still request it.",
  );
}
