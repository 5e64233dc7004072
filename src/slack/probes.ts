import { z } from "zod";
import type { Connection } from "./connection.ts";
import { createDirectory, type Person } from "./directory.ts";
import { classify, type Failure } from "./failure.ts";
import { type Identity, rememberIdentity } from "./identity.ts";

export type Probed<T> = { value: T; failure?: undefined } | { failure: Failure };

/** Questions about the set-up. None changes anything, and Slack's refusal comes back as a value. */
export interface Probes {
  identity(): Promise<Probed<Identity>>;
  appToken(token: string): Promise<Probed<unknown>>;
  channel(id: string): Promise<Probed<unknown>>;
  account(id: string): Promise<Probed<Person>>;
  members(group: string): Promise<Probed<string[]>>;
  channelMembers(channel: string): Promise<Probed<string[]>>;
}

export async function probe<T>(question: Promise<T>): Promise<Probed<T>> {
  try {
    return { value: await question };
  } catch (error) {
    if (error instanceof z.ZodError) return { failure: { kind: "unclear", code: "bad_reply" } };
    const failure = classify(error);
    if (failure) return { failure };
    throw error;
  }
}

export function createProbes({ web, askForSocket }: Connection): Probes {
  const identity = rememberIdentity(web);
  const directory = createDirectory(web, identity);
  const everyMember = async (channel: string, cursor?: string): Promise<string[]> => {
    const { users, next } = await directory.channelMembers(channel, cursor);
    return next ? [...users, ...(await everyMember(channel, next))] : users;
  };
  return {
    identity: () => probe(identity()),
    // The address is not dialled: Slack would send a share of a running bot's commands there.
    appToken: (token) => probe(askForSocket(token)),
    // conversations.info would say more, but needs a scope that older apps lack.
    channel: (channel) => probe(web.conversations.history({ channel, limit: 1 })),
    account: (id) => probe(directory.person(id)),
    members: (group) => probe(directory.members(group)),
    channelMembers: (channel) => probe(everyMember(channel)),
  };
}
