import type { Needs } from "../operations/services.ts";

/** Where news for the admins goes. Where not all of them can be named, the channel stands in. */
export async function adminReaders({
  access,
  config,
}: Needs<"access" | "config">): Promise<string[]> {
  const { users, isComplete } = await access.holders("admin");
  return isComplete && users.length > 0 ? users : [...users, config.channels.alerts];
}
