import { z } from "zod";
import { DEFAULT_COMMAND } from "../text/command-name.ts";
import { inAnyCase, positiveDuration } from "../text/duration.ts";
import { globText } from "../text/glob.ts";
import { alertsSchema, digestSchema } from "./alerts.ts";
import { applianceSchema, channelsSchema, refuseSharedNames } from "./appliance.ts";
import { approvalsSchema } from "./approvals.ts";
import { pagingSchema } from "./paging.ts";
import { freezesSchema, leasesSchema, queueSchema, quotaSchema, teamSchema } from "./sharing.ts";
import { atLeastOne, commandName, cronExpression, listOf, roleHolder, text } from "./values.ts";

const NAME = /^[A-Za-z0-9][\w.-]{0,39}$/;
const VARIABLE = /\$\{/.source;
export const recordName = z.string().regex(NAME);
const holders = listOf(roleHolder).default([]);

/** The config file. docs/configuration.md describes each key. */
export const configSchema = z.strictObject({
  command: commandName
    .default(DEFAULT_COMMAND)
    .describe("What the slash command is called in Slack"),
  appliances: z
    .record(recordName, applianceSchema)
    .refine((all) => Object.keys(all).length > 0, "needs at least one appliance.")
    .superRefine(refuseSharedNames),
  channels: channelsSchema,
  roles: z.strictObject({
    viewer: holders,
    operator: holders,
    approver: holders,
    oncall: holders,
    admin: holders,
  }),
  approvals: approvalsSchema.prefault({}),
  // An empty pattern protects nothing, and is kept so that `doctor` can say so.
  protected: listOf(globText, { keepsEmpty: true })
    .default([])
    .describe("Globs on the names of deployments that Slack may not harm"),
  secrets: z
    .record(recordName, text)
    .default({})
    .describe("Passwords that a command may name as secret:NAME"),
  leases: leasesSchema.prefault({}),
  quota: quotaSchema.optional().describe("For each person who is in no team"),
  teams: z.record(recordName, teamSchema).default({}),
  queue: queueSchema.prefault({}),
  freezes: freezesSchema.default([]).describe("Recurring times in which no change is sent"),
  alerts: alertsSchema.prefault({}),
  paging: pagingSchema.optional().describe("Where incidents go besides Slack"),
  digest: digestSchema.optional().describe("A scheduled summary of what needs attention"),
  poll: z
    .strictObject({
      deployments: cronExpression.default("*/10 * * * * *"),
      devices: cronExpression.default("*/30 * * * * *"),
    })
    .prefault({}),
  limits: z
    .strictObject({
      commandsPerMinute: atLeastOne.default(30),
    })
    .prefault({}),
  retention: inAnyCase(positiveDuration).prefault("90d").describe("How long finished work is kept"),
});

export type Config = z.output<typeof configSchema>;

/** For editors: the file as it is written, before defaults and conversions. */
export function configJsonSchema(): object {
  const schema = z.toJSONSchema(configSchema, {
    io: "input",
    target: "draft-7",
    // Any value may be `${NAME}`, which only the bot can check.
    override({ jsonSchema }) {
      const { pattern } = jsonSchema;
      if (pattern && pattern !== NAME.source && !pattern.endsWith(VARIABLE)) {
        jsonSchema.pattern = `${pattern}|${VARIABLE}`;
      }
      if (!jsonSchema.enum) return;
      jsonSchema.anyOf = [{ enum: jsonSchema.enum }, { pattern: VARIABLE }];
      delete jsonSchema.enum;
    },
  });
  return { title: "asm-bot.yml", ...schema };
}
