import type { Topic } from "../chat/talk/topic.ts";
import { isLive } from "../incidents/rules/standing.ts";
import { APPROVE, DENY, WITHDRAW } from "../operations/cards/buttons.ts";
import type { Needs } from "../operations/services.ts";
import { deploymentKey } from "../store/deployment-record.ts";
import type { Queries } from "../store/store.ts";
import { matching } from "../text/matching.ts";
import { Refusal } from "../text/refusal.ts";

/** What the card with this key is about. */
export async function topicOf({ store }: Needs<"store">, card: string): Promise<Topic | undefined> {
  const [, kind, id = ""] = /^(\w+):(.*)$/s.exec(card) ?? [];
  if (kind === "deployment") return deploymentTopic(store, id);
  return kind === "incident" ? incidentTopic(store, id) : requestTopic(store, id);
}

async function deploymentTopic({ deployments }: Queries, key: string): Promise<Topic | undefined> {
  const deployment = await deployments.get(key);
  if (!deployment) return undefined;
  const { appliance, id, name, goneAt } = deployment;
  const alike = matching(await deployments.list(appliance), (each) => [each.name], name);
  const typed = alike.length === 1 && /^\w[\w.-]*$/.test(name) ? name : id;
  return {
    appliance,
    show: "status",
    noun: "deployment",
    advice: [
      [/^(try|retry|run|do)( it| this)? again\??$/, "To run it again, say `retry`."],
      [
        /^(i need|can i (have|get)) (\w+ )?more (time|hours|days|weeks)\b/,
        "To keep it longer, say `extend` and how long, such as `extend 2d`.",
      ],
    ],
    nameFor(placeholder, command) {
      // "Forget it" is also what people say when they have changed their mind.
      if (!["DEPLOYMENT", "TARGET"].includes(placeholder) || command.name === "forget")
        return undefined;
      if (goneAt === undefined) return typed;
      const next = "To act on another deployment, even a new one of that name, name it.";
      throw new Refusal("too-late", `The ${name} of this thread no longer exists. ${next}`);
    },
  };
}

async function incidentTopic({ incidents }: Queries, id: string): Promise<Topic | undefined> {
  const incident = await incidents.get(id);
  if (!incident) return undefined;
  const [only, ...others] = incident.members.filter(isLive);
  const isOneDevice = incident.kind !== "appliance" && others.length === 0;
  return {
    appliance: incident.appliance,
    show: "alerts",
    advice: [
      [
        /^(ack,? )?((im|i am) )?(on it|looking( into it| now)?)$|^(ill )?(take|claim)( it| this)?$/,
        "To take this incident, say `ack`.",
      ],
      [
        /^(resolved?|closed?|fixed|clear)( it| this)?$/,
        "An incident closes by itself when its cause has gone. Until then, say `ack` or `silence 2h`.",
      ],
    ],
    nameFor(placeholder, { changes }) {
      if (placeholder === "DEVICE") return isOneDevice ? only?.id : undefined;
      if (placeholder !== "TARGET") return undefined;
      if (incident.closedAt === undefined || !changes) return id;
      throw new Refusal("too-late", "This incident is closed. `/asm alerts` shows what is open.");
    },
  };
}

/** A request's thread is about its deployment too, if it has one. */
async function requestTopic(store: Queries, id: string): Promise<Topic | undefined> {
  const operation = await store.operations.get(id);
  if (!operation) return undefined;
  const { appliance, deploymentId } = operation;
  const key = deploymentId && deploymentKey(appliance, deploymentId);
  const deployment = key ? await deploymentTopic(store, key) : undefined;
  const buttons = Object.entries({
    approve: APPROVE,
    deny: DENY,
    reject: DENY,
    withdraw: WITHDRAW,
  });
  return {
    appliance,
    show: deployment?.show ?? "requests",
    advice: [
      [
        /^(yes|ok|okay|lgtm|\+1|:\+1:|👍|go ahead|approved|no|-1|denied|rejected|(dont|do not) approve)$/u,
        "To vote on this request, say `approve` or `deny` alone.",
      ],
    ],
    nameFor(placeholder, command) {
      if (command.name === "resolve") return id;
      if (command.name !== "cancel") return deployment?.nameFor(placeholder, command);
      const next = "Say `withdraw` to take this request back, or name the deployment to stop.";
      throw new Refusal("ambiguous", `Here, "cancel" could mean two things. ${next}`);
    },
    buttons: new Map(buttons.map(([word, button]) => [word, { action: button.id, value: id }])),
  };
}
