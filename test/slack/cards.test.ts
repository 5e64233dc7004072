import fc from "fast-check";
import { expect, it } from "vitest";
import { configSchema } from "../../src/config/schema.ts";
import { deploymentCard } from "../../src/deployments/card.ts";
import { repliesTo } from "../../src/notifications/deployments/replies.ts";
import * as answers from "../../src/operations/cards/answers.ts";
import { operationCard } from "../../src/operations/cards/card.ts";
import { denialReasonNotice, noticeOf, reminder } from "../../src/operations/cards/notices.ts";
import { planContinuations } from "../../src/operations/cards/plan.ts";
import { mentionsOf, parseContent } from "../../src/simulator/slack/index.ts";
import { plainBlocks } from "../../src/slack/blocks.ts";
import { drawn } from "../../src/slack/looks/looks.ts";
import { md } from "../../src/slack/mrkdwn.ts";
import { operationSchema } from "../../src/store/operation-record.ts";
import { APPROVER_GROUP, baseConfig, USERS } from "../support/company.ts";

const config = configSchema.parse({
  ...baseConfig(),
  appliances: { lab: { url: "lab", username: "u", password: "p" } },
});
const OURS = [USERS.operator, USERS.approver, USERS.lead, USERS.admin, APPROVER_GROUP];

const piece = fc.oneof(
  fc.constantFrom(
    "<!channel>",
    "<@U0EVIL>",
    "<!subteam^S0EVIL>",
    "@here",
    "&lt;!here&gt;",
    "<",
    "&",
    "`",
    "\n",
    " ",
    "😀",
  ),
  fc.string({ unit: "binary", maxLength: 5 }),
);
const text = fc
  .tuple(fc.array(piece, { maxLength: 5 }), fc.constantFrom(1, 1, 1, 40, 700))
  .map(([pieces, times]) => pieces.join("").repeat(times));
const several = (item) =>
  fc
    .tuple(fc.array(item, { maxLength: 3 }), fc.constantFrom(1, 1, 30))
    .map(([items, times]) => Array(times).fill(items).flat());

function expectSafe(messages) {
  for (const message of messages.filter(Boolean)) {
    for (const blocks of [plainBlocks(message.blocks), drawn(message.blocks, { plan: 1 })]) {
      const mentions = mentionsOf(parseContent({ ...message, blocks }), new Map());
      expect(mentions.filter((id) => !OURS.includes(id))).toEqual([]);
    }
  }
}

const operation = fc
  .record({
    state: fc.constantFrom(...operationSchema.shape.state.options),
    plan: fc.record({
      title: text,
      subject: text,
      warnings: fc.array(text, { maxLength: 2 }),
      sections: fc.array(fc.record({ title: text, items: several(text) }), { maxLength: 2 }),
    }),
    reason: text,
    detail: text,
    denialReason: text,
    results: several(text),
  })
  .map((varied) => ({
    ...varied,
    id: "op-1",
    appliance: "lab",
    requester: USERS.operator,
    required: 2,
    secrets: {},
    votes: [{ user: USERS.approver, at: 0, approves: true }],
    createdAt: 0,
    expiresAt: 1,
  }));

it("any text in an operation gives valid blocks, and no mention that we did not write", () => {
  const property = fc.property(operation, (each) => {
    expectSafe([
      operationCard(config, each),
      noticeOf(config, { ...each, state: "unknown", detail: undefined }, each),
      noticeOf(config, { ...each, detail: undefined }, each),
      reminder(config, each),
      denialReasonNotice(each, USERS.approver),
      answers.dryRunMessage(config, each, { objection: each.detail }),
      answers.obstacleMessage(each.plan, each.detail),
      answers.heldMessage(each, "https://example.com/p1"),
      answers.receiptMessage(each, md`Here.`),
      ...planContinuations(each.plan),
    ]);
  });
  fc.assert(property, { seed: 11, numRuns: 120 });
});

const logLine = fc.record({ level: fc.constantFrom("info", "error"), message: text });
const deployment = fc
  .record({
    name: text,
    status: fc.constantFrom("complete", "error", "in_progress", "unknown"),
    rawStatus: text,
    templateName: text,
    createdBy: text,
    parts: several(
      fc.record({
        name: text,
        device: text,
        status: fc.constantFrom("error", "complete"),
        message: text,
      }),
    ),
    run: fc.record({
      kind: fc.constantFrom("deploy", "teardown", "forget", "run"),
      isOpen: fc.boolean(),
    }),
    log: fc.record({ tail: fc.array(logLine, { maxLength: 10 }) }),
  })
  .map((varied) => ({ ...varied, key: "k" }));

it("any text in a deployment gives valid blocks, and no mention at all", () => {
  const property = fc.property(deployment, several(logLine), (each, lines) => {
    const events = [
      { type: "started" },
      { type: "status" },
      { type: "log", lines },
      { type: "ended", errors: lines },
      { type: "gone" },
    ];
    expectSafe([
      deploymentCard(each, { now: 0, canTearDown: true }),
      ...events.flatMap((event) => repliesTo(event, each, true)),
    ]);
  });
  fc.assert(property, { seed: 11, numRuns: 120 });
});
