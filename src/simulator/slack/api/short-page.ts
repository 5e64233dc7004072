import { z } from "zod";
import { Refusal } from "../refusal.ts";
import { type Arguments, readArguments } from "./arguments.ts";

/** Slack may send fewer than were asked for, and only the cursor tells that there are more. */
const MOST_PER_PAGE = 8;

export const cursorArguments = {
  limit: z.coerce.number().int().min(1).default(100),
  cursor: z.string().default(""),
};

export function shortPage<T extends { id: string }>(
  all: T[],
  args: Arguments,
): { items: T[]; response_metadata: { next_cursor: string } } {
  const { limit, cursor } = readArguments(args, cursorArguments);
  const start = cursor ? all.findIndex(({ id }) => btoa(id) === cursor) : 0;
  if (start < 0) throw new Refusal("invalid_cursor");
  const end = start + Math.min(limit, MOST_PER_PAGE);
  return {
    items: all.slice(start, end),
    response_metadata: { next_cursor: btoa(all[end]?.id ?? "") },
  };
}
