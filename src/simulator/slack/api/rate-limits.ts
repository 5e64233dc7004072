import type { Arguments } from "./arguments.ts";

const LIMITS: Record<string, { calls: number; windowMs: number; perChannel?: true }> = {
  "chat.postMessage": { calls: 10, windowMs: 10_000, perChannel: true },
  "chat.update": { calls: 50, windowMs: 60_000 },
  "conversations.history": { calls: 50, windowMs: 60_000 },
  "conversations.list": { calls: 20, windowMs: 60_000 },
  "conversations.members": { calls: 100, windowMs: 60_000 },
  "conversations.replies": { calls: 50, windowMs: 60_000 },
  "usergroups.list": { calls: 20, windowMs: 60_000 },
  "usergroups.users.list": { calls: 20, windowMs: 60_000 },
  "users.list": { calls: 20, windowMs: 60_000 },
};

/** Counts a call and returns 0, or returns the seconds until it would be allowed. */
export type RateLimiter = (method: string, args: Arguments) => number;

export function createRateLimiter(now: () => number): RateLimiter {
  const allowed = new Map<string, number[]>();
  return (method, args) => {
    const limit = LIMITS[method];
    if (!limit) return 0;
    const key = limit.perChannel ? `${method} ${args.channel}` : method;
    const since = now() - limit.windowMs;
    const recent = (allowed.get(key) ?? []).filter((at) => at > since);
    if (recent.length >= limit.calls) return Math.ceil((Math.min(...recent) - since) / 1000);
    allowed.set(key, [...recent, now()]);
    return 0;
  };
}
