import { z } from "zod";
import { inAnyCase, positiveDuration } from "../text/duration.ts";
import { wholeNumber } from "./values.ts";

const required = z
  .strictObject({
    deploy: wholeNumber.default(0),
    retry: wholeNumber.default(0),
    "scale-up": wholeNumber.default(0),
    cancel: wholeNumber.default(0),
    admin: wholeNumber.default(0).describe("Admin changes that remove nothing"),
    teardown: wholeNumber.default(1),
    "scale-down": wholeNumber.optional().describe("Follows teardown unless set"),
    migrate: wholeNumber.default(1),
    forget: wholeNumber.default(1),
    firmware: wholeNumber.default(1),
    delete: wholeNumber.default(1).describe("Any other removal"),
  })
  .transform((counts) => ({ ...counts, "scale-down": counts["scale-down"] ?? counts.teardown }));

export const approvalsSchema = z.strictObject({
  required: required.prefault({}).describe("How many approvers each kind of operation needs"),
  expireAfter: inAnyCase(positiveDuration)
    .prefault("4h")
    .describe("How long a request waits for its votes"),
});

/** A key of `approvals.required`. */
export type Policy = keyof z.output<typeof required>;
