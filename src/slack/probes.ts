import type { WebClient } from "@slack/web-api";
import { z } from "zod";
import { createDirectory } from "./directory.ts";
import { classify, type Failure } from "./failure.ts";
import { type Identity, rememberIdentity } from "./identity.ts";

export type Probed<T> = { value: T; failure?: undefined } | { failure: Failure };

export interface Account {
  name: string;
  /** False for a bot or a deactivated account, which will never type or click. */
  canAct: boolean;
  isFullMember: boolean;
}

/** Questions about the set-up. None changes anything, and Slack's refusal comes back as a value. */
export interface Probes {
  identity(): Promise<Probed<Identity>>;
  appToken(token: string): Promise<Probed<unknown>>;
  channel(id: string): Promise<Probed<unknown>>;
  account(id: string): Promise<Probed<Account>>;
  members(group: string): Promise<Probed<string[]>>;
}

const userInfo = z.object({
  user: z.object({
    name: z.string(),
    deleted: z.boolean().optional(),
    is_bot: z.boolean().optional(),
  }),
});

async function probe<T>(question: Promise<T>): Promise<Probed<T>> {
  try {
    return { value: await question };
  } catch (error) {
    if (error instanceof z.ZodError) return { failure: { kind: "unclear", code: "bad_reply" } };
    const failure = classify(error);
    if (failure) return { failure };
    throw error;
  }
}

export function createProbes(web: WebClient): Probes {
  const identity = rememberIdentity(web);
  const directory = createDirectory(web, identity);
  const account = async (id: string): Promise<Account> => {
    const { name, deleted, is_bot } = userInfo.parse(await web.users.info({ user: id })).user;
    const { isFullMember } = await directory.person(id);
    return { name, canAct: !deleted && !is_bot, isFullMember };
  };
  return {
    identity: () => probe(identity()),
    // The address is not dialled: Slack would send a share of a running bot's commands there.
    appToken: (token) => probe(web.apps.connections.open({ token })),
    // conversations.info would say more, but needs a scope that the bot has no other use for.
    channel: (channel) => probe(web.conversations.history({ channel, limit: 1 })),
    account: (id) => probe(account(id)),
    members: (group) => probe(directory.members(group)),
  };
}
