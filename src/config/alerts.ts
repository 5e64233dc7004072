import { z } from "zod";
import { duration, inAnyCase, positiveDuration } from "../text/duration.ts";
import { globText } from "../text/glob.ts";
import { atLeastOne, channelId, cronExpression, listOf, memberId, timeZone } from "./values.ts";

const tier = z.strictObject({
  after: inAnyCase(positiveDuration).describe("How long after the alert"),
  notify: listOf(memberId)
    .refine((ids) => ids.length > 0, "needs a user or a group to mention.")
    .optional()
    .describe("By default, on-call"),
});

const runbook = z.strictObject({
  match: globText
    .refine(Boolean, "is empty. Give a pattern, like *power supply*.")
    .describe("A glob on the health message, the cause or the device type"),
  url: z
    .string()
    .refine(
      (url) => /^https?:\/\//i.test(url) && URL.canParse(url),
      "must be a web address, like https://wiki.example.com/psu.",
    )
    .transform((url) => new URL(url))
    .refine(
      ({ username, password }) => !username && !password,
      "cannot hold a login: cards show it.",
    )
    .transform(({ href }) => href)
    .refine((url) => url.length <= 3000, "is longer than the 3000 characters that Slack takes."),
});

export const alertsSchema = z.strictObject({
  settleAfter: inAnyCase(duration).prefault("10m").describe("How long a recovery must hold"),
  unknownAfter: inAnyCase(duration)
    .prefault("10m")
    .describe("How long a known device may be unknown"),
  holdBackFor: inAnyCase(duration)
    .prefault("2h")
    .describe("The longest that a deployment or an update holds an alert back"),
  stormAbove: atLeastOne.default(3).describe("More failures than this in a sweep share a card"),
  stormWindow: inAnyCase(duration)
    .prefault("5m")
    .describe("How long after its last failure a storm takes more"),
  unreachableAfter: atLeastOne.default(3).describe("Failed sweeps before the appliance is down"),
  escalate: z
    .array(tier)
    .refine(
      (tiers) => tiers.every(({ after }, index) => after > (tiers[index - 1]?.after ?? 0)),
      "must list its tiers in order, each with a longer `after` than the one before.",
    )
    .prefault([{ after: "30m" }])
    .describe("Whom to mention while nobody acknowledges a red. An empty list turns it off"),
  runbooks: z.array(runbook).default([]).describe("The first that matches gives a card its button"),
});

export type AlertPolicy = z.output<typeof alertsSchema>;

export const digestSchema = z.strictObject({
  cron: cronExpression.describe("When to post it"),
  timeZone: timeZone.default("UTC"),
  channel: channelId.optional().describe("By default, each appliance's alerts channel"),
});

export type DigestConfig = z.output<typeof digestSchema>;
