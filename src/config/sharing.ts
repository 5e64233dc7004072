import { z } from "zod";
import { DAY, inAnyCase, positiveDuration } from "../text/duration.ts";
import {
  channelId,
  cronExpression,
  listOf,
  memberId,
  text,
  timeZone,
  wholeNumber,
} from "./values.ts";

export const leasesSchema = z
  .strictObject({
    remindBefore: inAnyCase(positiveDuration).prefault("1d"),
    default: positiveDuration.optional().describe("The lease of a deploy that gives no --ttl"),
    max: positiveDuration.optional().describe("The most time that may be left on a lease"),
  })
  .refine((leases) => (leases.default ?? 0) <= (leases.max ?? Number.POSITIVE_INFINITY), {
    path: ["default"],
    error: "is longer than leases.max, so every deploy without --ttl would be refused.",
  });

export const quotaSchema = z.strictObject({ servers: wholeNumber });

export const teamSchema = z.strictObject({
  members: listOf(memberId).refine((all) => all.length > 0, "needs at least one member."),
  quota: quotaSchema.optional().describe("For the team together. Default: no limit"),
  approvers: listOf(memberId)
    .refine((all) => all.length > 0, "is empty. Leave it out, and all approvers vote.")
    .optional()
    .describe("Which of the approvers vote on its deployments. Default: all"),
  channel: channelId.optional().describe("Where its cards and requests go"),
});

export const queueSchema = z.strictObject({
  expireAfter: positiveDuration.prefault("7d").describe("How long a deploy may wait for servers"),
});

const freezeLength = positiveDuration.refine((ms) => ms <= 365 * DAY, "can be up to 365d.");

const freezeStart = cronExpression.refine(
  (cron) => !/^\S*[^\d\s]\S*(\s+\S+){5}$/.test(cron.trim()),
  "has six fields, and the first makes it begin at several seconds of a minute. Leave that one out.",
);

const freezeSchema = z.strictObject({
  name: text,
  from: freezeStart.describe("When it begins"),
  for: freezeLength.describe("How long it lasts, by the clock on the wall"),
  zone: timeZone.default("UTC"),
});

export const freezesSchema = z
  .array(freezeSchema, 'must be a list, like [{ name: weekend, from: "0 18 * * 5", for: 62h }].')
  .refine(
    (all) => new Set(all.map(({ name }) => name)).size === all.length,
    "has two of the same name. Give each its own.",
  );

export type Team = z.output<typeof teamSchema>;
export type RecurringFreeze = z.output<typeof freezeSchema>;

export function teamNamed(
  { teams }: { teams: Readonly<Record<string, Team>> },
  name: string | undefined,
): Team | undefined {
  return name !== undefined && Object.hasOwn(teams, name) ? teams[name] : undefined;
}
