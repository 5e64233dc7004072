import type { Call } from "../../chat/declare/call.ts";
import { votesOwed } from "../../operations/approve.ts";
import { placeOf } from "../../operations/queue/line.ts";
import type { Services } from "../../operations/services.ts";
import { isUnderway } from "../../operations/states.ts";
import type { Text } from "../../slack/mrkdwn.ts";
import type { Operation } from "../../store/operation-record.ts";
import { requestRow } from "../approvals/requests.ts";
import { waiterRow, waitersOn } from "../capacity/queue.ts";
import { ownQuotas } from "../capacity/standing.ts";
import { offerTo } from "../owners/kind.ts";
import { ownDeployments, ownRow } from "./deployments.ts";

/** Who asks, and what is read once for all sections. */
export interface Asker extends Pick<Call, "user" | "appliances"> {
  services: Services;
  /** Everyone's operations that have not ended, on those appliances, oldest first. */
  open: readonly Operation[];
}

/** A row is drawn only if it is on the page that is shown. */
export type LazyRow = () => Text | Promise<Text>;

export interface Section {
  title: string;
  /** What its rows count as in the summary, as one and as several. Left out, they do not count. */
  noun?: [singular: string, plural: string];
  /** A section without rows is not shown. */
  rows(asker: Asker): LazyRow[] | Promise<LazyRow[]>;
}

/** The rows of the open operations that pass a test. */
function operations(test: (operation: Operation, asker: Asker) => boolean): Section["rows"] {
  return (asker) =>
    asker.open
      .filter((each) => test(each, asker))
      .map((each) => () => requestRow(asker.services, each));
}

const isScheduled = ({ state, dueAt }: Operation): boolean =>
  state === "approved" && dueAt !== undefined;

/** A deploy that is among the deployments by now. */
const hasArrived = ({ kind, deploymentId }: Operation): boolean =>
  kind === "deploy" && deploymentId !== undefined;

/** What waits for this person comes first. */
export const SECTIONS: readonly Section[] = [
  {
    title: "Waiting for your vote",
    noun: ["vote to give", "votes to give"],
    async rows(asker) {
      const { services, user } = asker;
      if ((await services.access.holds(user, "approver")) !== "yes") return [];
      const owed = new Set((await votesOwed(services, user)).map(({ id }) => id));
      return operations(({ id }) => owed.has(id))(asker);
    },
  },
  {
    title: "Offered to you",
    noun: ["offer to answer", "offers to answer"],
    async rows({ services, appliances, user }) {
      const { store, now } = services;
      const lists = await Promise.all(appliances.map(({ name }) => store.deployments.list(name)));
      const offered = lists.flatMap((list) => list.filter((each) => offerTo(each, user, now())));
      return offered.map((each) => () => ownRow(services, each));
    },
  },
  {
    title: "Asked of your deployments",
    noun: ["request about your deployments", "requests about your deployments"],
    rows: operations(({ owner, requester }, { user }) => owner === user && requester !== user),
  },
  {
    title: "Your requests",
    noun: ["request waiting", "requests waiting"],
    rows: operations(
      (each, { user, services }) =>
        each.requester === user &&
        !isScheduled(each) &&
        !isUnderway(each.state) &&
        !placeOf(each, [each], services.now()),
    ),
  },
  {
    title: "In the queue",
    noun: ["deploy in the queue", "deploys in the queue"],
    rows: ({ services, appliances, user, open }) =>
      waitersOn(appliances, open, services.now())
        .filter(({ operation }) => operation.requester === user && !isUnderway(operation.state))
        .map((each) => () => waiterRow(services, each)),
  },
  {
    title: "Scheduled",
    noun: ["scheduled change", "scheduled changes"],
    rows: operations((each, { user }) => each.requester === user && isScheduled(each)),
  },
  {
    title: "Under way",
    noun: ["change under way", "changes under way"],
    rows: operations(
      (each, { user }) => each.requester === user && isUnderway(each.state) && !hasArrived(each),
    ),
  },
  {
    title: "Your deployments",
    noun: ["deployment", "deployments"],
    async rows({ services, appliances, user }) {
      const own = await ownDeployments(services, appliances, user);
      return own.map((each) => () => ownRow(services, each));
    },
  },
  {
    title: "Your share",
    rows: async ({ services, user }) => (await ownQuotas(services, user)).map((line) => () => line),
  },
];
