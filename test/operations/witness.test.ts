import { expect, it } from "vitest";
import { Witness } from "../../src/operations/witness.ts";
import { createChat } from "../../src/slack/outbox/chat.ts";
import { HOUR } from "../../src/text/duration.ts";

const APPROVED = "op-1/approved/run-0/step-1";
const DENIED = "op-1/denied/run-0/step-2";
const POSTED = { channel: "C1", posted: { ts: "1" } };

function said(ts, mark, more) {
  const metadata = { event_type: "asm_bot_post", event_payload: { mark } };
  return { ts, text: "Scheduled: Tear down web1", bot_id: "B1", metadata, ...more };
}

/** What this thread says of an operation that another process approved an hour ago. */
function hear(messages, card = POSTED) {
  const operation = { id: "op-1", createdAt: 0, marks: [APPROVED] };
  const store = {
    cards: { get: async (key) => (key ? card : undefined) },
    operations: { get: async () => operation },
  };
  const web = { conversations: { replies: async () => ({ messages }) } };
  const chat = createChat(web, async () => ({ botId: "B1" }), "/asm");
  return new Witness(store, chat, () => HOUR).hear(operation);
}

it.each([
  ["a card with the last step", [said("1", APPROVED)], "agrees"],
  ["a later step that only a reply has", [said("1", APPROVED), said("2", DENIED)], "newer"],
  ["another app's mark", [said("1", APPROVED), said("2", DENIED, { bot_id: "B2" })], "agrees"],
  ["an ended card from before marks", [said("1", undefined, { text: "Denied: web1" })], "newer"],
  ["replies without their card", [said("2", APPROVED)], "unreadable"],
])("the witness, given %s", async (_, thread, verdict) => {
  expect((await hear(thread)).verdict).toBe(verdict);
});

it("between batches, only having sent the last one lets a process do without the card", async () => {
  const store = { cards: { get: async () => undefined } };
  const witness = new Witness(store, {}, () => HOUR);
  const own = (state) => witness.mark({ id: "op-1", state });
  const verdictAfter = async (sending) => {
    const marks = [sending, own("approved")];
    return (await witness.hear({ id: "op-1", createdAt: 0, batchesDone: 1, marks })).verdict;
  };
  expect(await verdictAfter(own("sending"))).toBe("agrees");
  expect(await verdictAfter("op-1/sending/run-0/step-2")).toBe("unreadable");
});

it("the witness does not vouch for a held change whose card was never posted", async () => {
  expect(await hear([], { channel: "C1" })).toMatchObject({ verdict: "unreadable", mayPass: true });
});
